package io.aee.core.internal.run;

import io.aee.api.BadInputException;
import io.aee.api.Codec;
import io.aee.api.Target;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.Parts;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A saved run: its layout's version, what it must agree with to go on, its sizes, its starts and its state. */
final class Snapshot {
    private static final int VERSION = 4;

    /** This layout was never released. */
    private static final int UNRELEASED = 3;

    private Snapshot() {}

    static <S> void write(Setup<S> setup, Sizes sizes, Starts<S> starts, RunState<S> state, DataOutput out)
            throws IOException {
        out.writeInt(VERSION);
        Wire.writeList(List.copyOf(identity(setup).values()), Wire.TEXT::write, out);
        Wire.writeList(Witnesses.names(setup.parts().target()), Wire.TEXT::write, out);
        Wire.writeNullable(setup.parts().coordinates(), Codec.DOUBLES::write, out);
        sizes.write(out);
        Wire.writeList(starts.points(), setup.parts().points()::write, out);
        out.writeBoolean(starts.searched());
        state.save(out);
        new Witnesses<>(setup.parts(), state.engine().best()).write(out);
    }

    static <S> LadderRun<S> read(Setup<S> given, DataInput in) throws IOException {
        int version = in.readInt();
        if (version < 1 || version > VERSION) {
            throw new BadInputException("the run was saved in layout " + version + ", but this release reads up to "
                    + VERSION + ": upgrade aee");
        }
        if (version == UNRELEASED) {
            throw new BadInputException("the run was saved by a development build, which alone can resume it");
        }
        List<String> began = Wire.readList(Wire.TEXT::read, in);
        Setup<S> setup = given.with(given.parts()
                .asBegunWith(began.get(List.copyOf(identity(given).keySet()).indexOf("kernel"))));
        Iterator<String> saved = began.iterator();
        identity(setup).forEach((what, now) -> {
            String then = saved.next();
            if (!then.equals(now)) {
                throw new BadInputException("cannot resume: the " + what + " changed from " + then + " to " + now);
            }
        });
        if (version > 2) {
            Witnesses.requireSameNames(
                    Wire.readList(Wire.TEXT::read, in), setup.parts().target());
            // A run of an earlier release goes on where it began, on the user's scale.
            double[] coordinates = Wire.readNullable(Codec.DOUBLES::read, in);
            setup = coordinates == null ? setup : setup.with(setup.parts().inCoordinates(coordinates));
        }
        Sizes sizes = Sizes.read(in);
        Starts<S> starts = new Starts<>(Wire.readList(setup.parts().points()::read, in), in.readBoolean());
        Witnesses.requireSameDensity(setup.parts(), starts.points());
        LadderRun<S> run = new LadderRun<>(setup, sizes, starts);
        if (version == VERSION) {
            run.state().restore(in);
        } else {
            ReleasedLayouts.migrate(setup, run.state(), in, version);
            run.state().repeatsSimulations = !run.warmingUp()
                    && simulatesDiscrete(
                            setup.parts().target(), starts.points().get(0).state());
        }
        Witnesses<S> witnesses =
                new Witnesses<>(setup.parts(), run.state().engine().best());
        witnesses.requireSameDensity();
        if (version > 2) {
            witnesses.requireSameValues(in);
        }
        return run;
    }

    private static <S> boolean simulatesDiscrete(Target<S> target, S example) {
        return IntStream.range(0, target.names().size()).anyMatch(target::isSimulated)
                && target.realCoordinates(example)
                        .filter(reals -> reals.length == 0)
                        .isPresent();
    }

    private static Map<String, String> identity(Setup<?> setup) {
        Settings settings = setup.settings();
        Parts<?> parts = setup.parts();
        Map<String, String> identity = new LinkedHashMap<>();
        identity.put("target", parts.target().name());
        identity.put(
                "number of quantities", String.valueOf(parts.target().names().size()));
        identity.put("kernel", parts.kernelAt(1).name());
        identity.put("ring strategy", parts.rings().name());
        identity.put("selection function", parts.selection().name());
        identity.put("seed", String.valueOf(settings.seed()));
        identity.put("number of replicates", String.valueOf(settings.replicates()));
        identity.put("preset", settings.preset().name());
        identity.put("method", settings.method().name());
        identity.put("budget's unit", settings.iterations().isPresent() ? "iterations" : "evaluations");
        identity.put(
                "list of temperatures",
                settings.temperatures().stream().map(Snapshot::text).toList().toString());
        identity.put("number of levels", text(settings.levels()));
        identity.put("jump probability", text(settings.jumpProbability()));
        identity.put("ring count", text(settings.ringCount()));
        identity.put("history cap", text(settings.historyCap()));
        identity.put("block size", text(settings.blockSize()));
        identity.put("number of draws", text(settings.draws()));
        identity.put("warm-up's share", text(settings.warmUp()));
        return identity;
    }

    private static String text(Optional<? extends Number> setting) {
        return setting.map(Snapshot::text).orElse("automatic");
    }

    /** Spelt alike by every JDK, which {@code Double.toString} is not. */
    private static String text(Number number) {
        double value = number.doubleValue();
        return Double.isInfinite(value)
                ? "inf"
                : new BigDecimal(value, MathContext.DECIMAL64)
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
