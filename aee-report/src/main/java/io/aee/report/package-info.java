/**
 * Builds {@code report.html} from the files in a run's folder. {@link io.aee.report.Report} puts the
 * sections together. Each section limits what it shows, so that the file stays under 3 MB whatever the run.
 */
@NullMarked
package io.aee.report;

import org.jspecify.annotations.NullMarked;
