/** An estimator and a detector that work on the time samples, for any number of antennas. */
@NullMarked
package org.example.rake;

import org.jspecify.annotations.NullMarked;
