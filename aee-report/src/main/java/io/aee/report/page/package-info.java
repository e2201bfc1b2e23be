/**
 * Builds one offline HTML file from text, tables and plots, and knows nothing of runs. A {@link
 * io.aee.report.page.Page} holds {@link io.aee.report.page.Plot}s, which hold {@link
 * io.aee.report.page.Mark}s; the scripts among this package's resources draw them.
 */
@NullMarked
package io.aee.report.page;

import org.jspecify.annotations.NullMarked;
