package org.otfs.transceiver.internal.ber.trial;

import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import org.otfs.transceiver.internal.text.UserText;

/** A receiver exactly as it runs live, on frames as they are sent on the air. */
public record LiveReceiver(ReceiverChoice choice) implements TrialReceiver {
    private static final int MESSAGE_TAPS = 40;

    @Override
    public String options() {
        return "--receiver " + UserText.shellWord(choice.label());
    }

    @Override
    public String description() {
        return choice.toString();
    }

    @Override
    public boolean needsPilot() {
        return true;
    }

    @Override
    public boolean usesThreshold() {
        return !recipe().equals(Recipes.EP);
    }

    @Override
    public boolean wantsIsolatedBlocks() {
        return true;
    }

    @Override
    public int messageTaps() {
        return usesThreshold() ? MESSAGE_TAPS : 0;
    }

    @Override
    public Recipe recipe() {
        return choice.recipe();
    }
}
