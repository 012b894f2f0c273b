/** Text and CSV files as people save them, and CSV output that is safe to open in a spreadsheet. */
@NullMarked
package io.infgmc.jobs.csv;

import org.jspecify.annotations.NullMarked;
