/** Self-contained HTML pages. Java writes the verdict and a bounded extract of a run; the page's scripts draw it. */
@NullMarked
package io.infgmc.jobs.report;

import org.jspecify.annotations.NullMarked;
