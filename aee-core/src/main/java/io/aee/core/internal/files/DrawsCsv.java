package io.aee.core.internal.files;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.aee.core.Result;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes one replicate's draws in CmdStan's layout. */
public final class DrawsCsv {
    private DrawsCsv() {}

    /** Writes the draws of the replicate with this index. */
    public static void write(Result result, int replicate, Writer out) throws IOException {
        Result.Draws draws = result.draws().get(replicate);
        // RStan wants num_samples / thin rows, holds both in 32 bits, and warns unless a comment says "Elapsed Time".
        out.write("# sampler = aee\n# method = sample\n# num_samples = " + draws.size()
                + "\n# num_warmup = 0\n# save_warmup = 0\n# thin = 1\n# iterations_per_draw = " + draws.thinning()
                + "\n# id = " + (replicate + 1) + "\n# seed = " + result.seed()
                + "\n# Elapsed Time = not recorded\nlp__");
        List<Result.Parameter> parameters = result.parameters();
        for (Result.Parameter parameter : parameters) {
            out.write(',');
            out.write(cell(parameter.name()));
        }
        out.write('\n');
        for (int draw = 0; draw < draws.size(); draw++) {
            out.write(number(draws.logDensity(draw)));
            for (int quantity = 0; quantity < parameters.size(); quantity++) {
                out.write(',');
                out.write(number(draws.value(draw, quantity)));
            }
            out.write('\n');
        }
    }

    /** Keeps a name on one line and in one cell, and from being taken for a comment or a spreadsheet's formula. */
    private static String cell(String name) {
        String text = name.replace('\r', ' ').replace('\n', ' ');
        if (!text.isBlank() && "=+-@".indexOf(text.strip().charAt(0)) >= 0) {
            text = "'" + text;
        }
        boolean plain = !text.contains(",") && !text.contains("\"") && !text.contains("#");
        return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    /** The shortest digits that read back exactly; {@link Double#toString} is slower, and differs between JDKs. */
    private static String number(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        return NumberOutput.toString(value, true);
    }
}
