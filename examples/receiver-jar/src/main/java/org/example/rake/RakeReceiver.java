package org.example.rake;

import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.RecipeProvider;
import org.otfs.dsp.receiver.Recipes;

/** Puts the two parts together. Leave out either line to pair the other with ep's own part. */
public final class RakeReceiver implements RecipeProvider {
    @Override
    public Recipe recipe() {
        return Recipes.EP
                .named("rake")
                .withEstimator(InterpolatingEstimator::new)
                .withDetector(RakeDetector::new);
    }
}
