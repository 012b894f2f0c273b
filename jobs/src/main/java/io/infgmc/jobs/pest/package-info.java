/** A PEST case: its control file, templates and instructions, and the prior and the data that they mean. */
@NullMarked
package io.infgmc.jobs.pest;

import org.jspecify.annotations.NullMarked;
