/** The paper's efficiency table, from one run of each kernel. */
@NullMarked
package io.infgmc.jobs.compare;

import org.jspecify.annotations.NullMarked;
