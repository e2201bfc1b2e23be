/**
 * Builds one offline HTML file from text, tables and plots, and knows nothing of runs. A {@link
 * io.aee.cli.internal.report.page.Page} holds {@link io.aee.cli.internal.report.page.Plot}s, which hold {@link
 * io.aee.cli.internal.report.page.Mark}s; the scripts among this package's resources draw them.
 */
@NullMarked
package io.aee.cli.internal.report.page;

import org.jspecify.annotations.NullMarked;
