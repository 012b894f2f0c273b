/** An inverse problem: a model, a prior and the data. */
@NullMarked
package io.infgmc.problem;

import org.jspecify.annotations.NullMarked;
