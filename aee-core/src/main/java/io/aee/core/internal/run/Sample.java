package io.aee.core.internal.run;

import io.aee.api.Warning;
import io.aee.api.internal.Atlas;
import io.aee.core.internal.ladder.LevelChain;
import io.aee.core.internal.recorders.ReplicateRecorder;
import io.aee.core.internal.state.RandomStream;
import io.aee.core.internal.state.Records;
import io.aee.core.internal.state.Versioned;
import io.aee.core.internal.summary.Estimates;
import io.aee.core.internal.summary.Means;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The ladders with the atlas that they use and, once nothing adapts any more, their draws. */
final class Sample<S> {
    final Ladders<S> ladders;
    final List<ReplicateRecorder<S>> replicates = new ArrayList<>();

    private final Setup<S> setup;
    private final Sizes sizes;
    private @Nullable Atlas<S> atlas;
    private Start start = new Start(false, 0, 0, 0);

    /** The estimates of the blocks so far, once they have been worked out. */
    private @Nullable Estimates estimates;

    /** Whether the draws count, and the evaluations, the amount spent and the budget's limit when they began to. */
    record Start(boolean recording, long evaluations, long spent, long limit) {}

    Sample(Setup<S> setup, Sizes sizes, Ladders<S> ladders) {
        this.setup = setup;
        this.sizes = sizes;
        this.ladders = ladders;
        for (int replicate = 0; replicate < setup.settings().replicates(); replicate++) {
            replicates.add(new ReplicateRecorder<>(sizes.draws(), setup.parts().points()));
        }
    }

    @Nullable
    Atlas<S> atlas() {
        return atlas;
    }

    void use(@Nullable Atlas<S> next) {
        atlas = next;
        ladders.use(next);
    }

    Start start() {
        return start;
    }

    boolean recording() {
        return start.recording();
    }

    /** Has the draws count from now on. */
    void record(Start from) {
        start = from;
        estimates = null;
    }

    /** Returns the iterations that the cold chains have made between them since the draws began to count. */
    long size() {
        return recording() ? ladders.recorders().get(0).iterations() : 0;
    }

    /** Ends a block, and returns each replicate's reports. */
    List<List<LevelChain.BlockReport<S>>> endBlock(Budget budget) {
        estimates = null;
        List<List<LevelChain.BlockReport<S>>> reports = ladders.end(budget);
        for (int replicate = 0; replicate < reports.size(); replicate++) {
            replicates.get(replicate).record(reports.get(replicate).get(0));
        }
        return reports;
    }

    double unseenMass() {
        return atlas == null ? 0 : atlas.unseenMass();
    }

    /** Returns the widest half-interval that the draws alone give the first few means, in standard deviations. */
    double samplingError(int quantities) {
        return new Means(setup.parts().target(), replicates, 0).precision(quantities);
    }

    /** Returns whether every mean's interval is within a goal. Unseen mass widens them, but takes long to work out. */
    boolean within(double goal) {
        return samplingError(Integer.MAX_VALUE) <= goal && estimates().precision() <= goal;
    }

    Estimates estimates() {
        if (estimates == null) {
            estimates = Estimates.of(
                    setup.parts().target(),
                    replicates,
                    ladders.recorders(),
                    atlas,
                    sizes.draws(),
                    ladders.referenceChoice().isWide(),
                    new RandomStream(setup.settings().seed(), Streams.SIMULATION));
        }
        return estimates;
    }

    /** Returns what the cold chains' kernels have to say. */
    List<Warning> kernelWarnings() {
        return KernelWarnings.ofMovers(coldChains());
    }

    private List<LevelChain<S>> coldChains() {
        return ladders.chains().subList(0, replicates.size());
    }

    /** Returns what there is to say about the atlas, the kernels, the histories and the draws. */
    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(atlas == null ? List.of() : atlas.warnings());
        warnings.addAll(kernelWarnings());
        KernelWarnings.ofDivergences(coldChains(), ladders.recorders().get(0).iterations())
                .ifPresent(warnings::add);
        if (recording() && !ladders.plan().exact() && capLimits()) {
            warnings.add(new Warning(
                    "history-capped",
                    "The cap of " + sizes.historyCap()
                            + " states left a history with fewer independent states than its level had made. Jumps inherit its error, a bias that more replicates do not shrink and the intervals do not show. Raise --history-cap, or use the default sampler, whose ladder is exact.",
                    false));
        }
        warnings.addAll(estimates().warnings());
        return warnings;
    }

    private boolean capLimits() {
        List<LevelChain<S>> chains = ladders.firstReplicate();
        return IntStream.range(1, chains.size())
                .anyMatch(k -> chains.get(k).iterations() > sizes.historyCap()
                        && chains.get(k - 1).historyStride()
                                > ladders.recorders().get(k).profile().autocorrelationTime());
    }

    void save(DataOutput out) throws IOException {
        Records.write(start, out);
        setup.parts().writeAtlas(atlas, out);
        Versioned.writeAll(List.of(ladders), out);
        Versioned.writeAll(replicates, out);
    }

    void restore(DataInput in) throws IOException {
        start = Records.read(Start.class, in);
        Atlas<S> saved = setup.parts().readAtlas(in);
        Versioned.readAll(List.of(ladders), in);
        Versioned.readAll(replicates, in);
        use(saved);
    }
}
