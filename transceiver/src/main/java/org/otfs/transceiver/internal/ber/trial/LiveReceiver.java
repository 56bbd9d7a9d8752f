package org.otfs.transceiver.internal.ber.trial;

import org.otfs.dsp.GridLayout;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import org.otfs.transceiver.internal.text.UserText;

/**
 * A receiver exactly as it runs live, on frames as they are sent on the air. A known channel takes the place of its
 * estimate.
 */
public record LiveReceiver(ReceiverChoice choice, boolean channelIsKnown) implements TrialReceiver {
    private static final int MESSAGE_TAPS = 40;

    @Override
    public String options() {
        return "--receiver " + UserText.shellWord(choice.label()) + (channelIsKnown ? " --estimator known" : "");
    }

    @Override
    public String description() {
        return choice + (channelIsKnown ? ", known channel" : "");
    }

    @Override
    public boolean needsPilot() {
        return true;
    }

    @Override
    public boolean usesThreshold() {
        return mayPassMessages() && !channelIsKnown;
    }

    @Override
    public boolean wantsIsolatedBlocks() {
        return true;
    }

    @Override
    public int messageTaps() {
        return mayPassMessages() ? MESSAGE_TAPS : 0;
    }

    @Override
    public void requireSuited(GridLayout layout) {
        recipe().requireSuited(layout);
    }

    Recipe recipe() {
        return choice.recipe();
    }

    private boolean mayPassMessages() {
        return !recipe().equals(Recipes.EP);
    }
}
