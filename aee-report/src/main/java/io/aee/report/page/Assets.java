package io.aee.report.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;

/** The styles and scripts that a page carries inside it. */
final class Assets {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final List<String> SCRIPTS = List.of("marks.js", "axes.js", "plot.js", "figure.js", "tables.js");

    private Assets() {}

    static String styles() {
        return read(Assets.class, UPLOT + "dist/uPlot.min.css").concat(read(Assets.class, "page.css"));
    }

    /** Appends uPlot with its licence, and then our scripts and the given ones, which share a scope. */
    static void appendScripts(StringBuilder html, Collection<String> more) {
        html.append("<script>\n/* uPlot\n\n")
                .append(read(Assets.class, UPLOT + "LICENSE"))
                .append("*/\n");
        html.append(read(Assets.class, UPLOT + "dist/uPlot.iife.min.js"));
        html.append("</script>\n<script>\n\"use strict\";\n");
        for (String script : SCRIPTS) {
            html.append(read(Assets.class, script));
        }
        for (String script : more) {
            html.append(script);
        }
        html.append("</script>\n");
    }

    static String read(Class<?> owner, String name) {
        try (InputStream in = owner.getResourceAsStream(name)) {
            if (in == null) {
                throw new IllegalStateException("the resource " + name + " is missing from the build");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
