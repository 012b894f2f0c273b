/** Tests of a model before a run spends hours on it. */
@NullMarked
package io.infgmc.jobs.check;

import org.jspecify.annotations.NullMarked;
