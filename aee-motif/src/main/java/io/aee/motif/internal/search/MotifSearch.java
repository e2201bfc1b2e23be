package io.aee.motif.internal.search;

import io.aee.api.BadInputException;
import io.aee.api.Preset;
import io.aee.core.Result;
import io.aee.core.Settings;
import io.aee.motif.internal.discovery.Candidate;
import io.aee.motif.internal.discovery.Guess;
import io.aee.motif.internal.dna.Sequences;
import io.aee.motif.internal.model.Counts;
import io.aee.motif.internal.model.MotifTarget;
import io.aee.motif.internal.model.Priors;
import io.aee.motif.internal.model.Rate;
import io.aee.motif.internal.model.Sites;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A search for motifs, in short steps between which it can be saved. Each motif is found on the data that the earlier
 * ones left, and its sites are then sampled. What is left depends on the guesses alone and not on the draws, so a larger
 * budget extends every run and changes no target.
 */
public final class MotifSearch implements AutoCloseable {
    /** The number of rings, unless it is set: the paper's S. */
    public static final int RINGS = 3;

    private static final int LAYOUT_VERSION = 1;

    private final Query query;
    private final Settings settings;
    private final Samplers samplers;
    private final boolean paper;
    private final Ground whole;
    private final List<Stage> stages = new ArrayList<>();
    private boolean exhausted;

    private record Found(Motif motif, Result run) {}

    /**
     * Prepares a search.
     *
     * @throws BadInputException if the query does not suit the data or the preset, or the engine refuses its parts
     */
    public MotifSearch(Query query, Settings settings, Samplers samplers) {
        this.query = query;
        this.settings = settings;
        this.samplers = samplers;
        this.paper = settings.preset() == Preset.PAPER;
        this.whole = paper ? Ground.asPublished(query) : Ground.of(query);
        // A run that is never advanced, so that a kernel that does not fit is refused now and not after the search.
        Sequences token = Sequences.of("ACGT");
        MotifTarget published = MotifTarget.asPublished(token, 2, Priors.PAPER);
        MotifTarget trial = paper
                ? published
                : MotifTarget.startingFrom(published.model(), new Counts(new double[8]).mean(1), new Rate(0, 1));
        Sampling.start(trial, new RunPlan(settings, query.motifs(), token.positions(), Optional.empty()), samplers)
                .close();
    }

    /** Takes one step, and returns whether there is more to do. */
    public boolean advance() {
        Optional<Sampling> running = running();
        if (running.isPresent()) {
            running.get().advance();
        } else if (wantsMore()) {
            discover();
        }
        return !finished();
    }

    private Optional<Sampling> running() {
        return stages.stream()
                .map(Stage::sampling)
                .filter(sampling -> !sampling.over())
                .findFirst();
    }

    private boolean wantsMore() {
        return !exhausted && stages.size() < query.motifs();
    }

    private boolean finished() {
        return running().isEmpty() && !wantsMore();
    }

    private void discover() {
        Ground ground = nextGround();
        Optional<Candidate> found = Optional.empty();
        if (!paper) {
            List<Guess> known = stages.stream()
                    .flatMap(stage -> stage.candidate().stream())
                    .map(Candidate::guess)
                    .toList();
            found = ground.discovery(settings.seed() + stages.size())
                    .best(known)
                    .map(best -> query.bothStrands()
                            ? new Candidate(best.guess().onPurineStrand(), best.significance())
                            : best);
        }
        exhausted = !paper && found.isEmpty();
        if (!exhausted) {
            Sites guessed = guessed(ground, found);
            stages.add(new Stage(
                    ground, found, guessed, Sampling.start(target(ground, found, guessed), plan(found), samplers)));
        }
    }

    private Ground nextGround() {
        if (stages.isEmpty()) {
            return whole;
        }
        Stage last = stages.get(stages.size() - 1);
        return last.ground().without(last.guessed());
    }

    private Sites guessed(Ground ground, Optional<Candidate> found) {
        return found.map(candidate -> candidate.guess().probableSites(ground.models()))
                .orElseGet(() -> Sites.of(ground.models().dna(), query.widths().min()));
    }

    private MotifTarget target(Ground ground, Optional<Candidate> found, Sites guessed) {
        return found.map(candidate -> ground.target(candidate.guess(), guessed))
                .orElseGet(() -> MotifTarget.asPublished(
                        query.sequences(), query.widths().min(), query.options().priors()));
    }

    private RunPlan plan(Optional<Candidate> found) {
        return new RunPlan(settings, query.motifs(), query.sequences().positions(), found);
    }

    /** Returns the evaluations of all runs so far. */
    public long evaluations() {
        return stages.stream()
                .mapToLong(stage -> stage.sampling().run().evaluations())
                .sum();
    }

    /** Returns an estimate of the share that is done. Finding a motif counts as much as sampling its sites. */
    public double progress() {
        double done = stages.stream()
                .mapToDouble(stage -> 1 + stage.sampling().run().progress())
                .sum();
        return finished() ? 1 : done / (2 * query.motifs());
    }

    /** Returns whether the next step looks for a motif, rather than sampling one. */
    public boolean isSearching() {
        return running().isEmpty() && wantsMore();
    }

    /** Returns the findings so far. */
    public Outcome outcome() {
        double[] coverage = new double[query.sequences().positions()];
        List<Found> found = new ArrayList<>();
        for (Stage stage : stages) {
            Result run = stage.sampling().run().result();
            stage.summarise(run, coverage).ifPresent(motif -> found.add(new Found(motif, run)));
        }
        found.sort(Comparator.comparingDouble(each -> each.motif().log10EValue()));
        List<Motif> motifs = found.stream().map(Found::motif).toList();
        List<Result> runs = found.stream().map(Found::run).toList();
        return new Outcome(
                motifs,
                runs,
                coverage,
                finished(),
                SearchWarnings.of(motifs, runs, query.motifs(), finished(), paper),
                whole.settings());
    }

    /** Returns the whole state: each motif's guess, and its run. */
    public byte[] save() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(LAYOUT_VERSION);
            out.writeBoolean(exhausted);
            out.writeInt(stages.size());
            for (Stage stage : stages) {
                if (stage.candidate().isPresent()) {
                    stage.candidate().get().write(out);
                }
                stage.sampling().write(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Continues, before the first step, from what a search with the same query saved. */
    public void restore(byte[] saved) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved))) {
            int version = in.readInt();
            if (version != LAYOUT_VERSION) {
                throw new BadInputException("the search was saved in layout " + version + ", but this release reads "
                        + LAYOUT_VERSION + ": upgrade aee");
            }
            exhausted = in.readBoolean();
            for (int left = in.readInt(); left > 0; left--) {
                Ground ground = nextGround();
                Optional<Candidate> found = paper ? Optional.empty() : Optional.of(Candidate.read(in));
                Sites guessed = guessed(ground, found);
                stages.add(new Stage(
                        ground,
                        found,
                        guessed,
                        Sampling.read(target(ground, found, guessed), plan(found), samplers, in)));
            }
        } catch (IOException e) {
            throw new BadInputException("cannot resume: the saved search is damaged (" + e.getMessage() + ")", e);
        }
    }

    @Override
    public void close() {
        stages.forEach(stage -> stage.sampling().close());
    }
}
