/** The commands, and what they share: Spark's start-up, its log and the terminal. */
@NullMarked
package io.infgmc.jobs.cli;

import org.jspecify.annotations.NullMarked;
