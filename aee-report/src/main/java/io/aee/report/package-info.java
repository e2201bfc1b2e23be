/**
 * Builds {@code report.html} from the files in a run's folder. {@link io.aee.report.Report} puts the
 * sections together. Each section limits what it shows, so that the file stays under 3 MB whatever the run. The page
 * says where a limit applies. Its verdict and tables need no JavaScript, and its colours are Okabe and Ito's, for
 * colour-blind readers. Scripts and styles are laid out by {@code prettier --print-width 120}, and {@code
 * ReportBrowserTest} opens them in Chromium.
 */
@NullMarked
package io.aee.report;

import org.jspecify.annotations.NullMarked;
