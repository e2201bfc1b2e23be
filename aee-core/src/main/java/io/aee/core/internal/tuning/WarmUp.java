package io.aee.core.internal.tuning;

import io.aee.api.Preset;
import io.aee.core.Settings;
import io.aee.core.internal.state.Versioned;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The timetable of the warm-up: rounds of growing length, each of which ends in a decision. */
public final class WarmUp implements Versioned {
    /** What is decided when a round ends. */
    public enum Decision {
        /** Space the levels afresh. */
        RESPACE,
        /** Pool the scouts' finds in an atlas, then space the levels. */
        CHART,
        /** Improve the atlas, then space the levels. */
        REDRAW,
        /** Make the atlas final, and space the levels for the last time. */
        CONCLUDE,
        /** Fix the ladder. */
        SETTLE,
        /** Stop all tuning. */
        FINISH
    }

    private record Round(double end, Decision decision) {}

    private static final List<Round> PAPER = List.of(new Round(1, Decision.FINISH));

    /** Rounds about double in length, as Stan's windows do: a better ladder is worth measuring for longer. */
    private static final List<Round> LADDER_ALONE = List.of(
            new Round(0.03, Decision.RESPACE),
            new Round(0.08, Decision.RESPACE),
            new Round(0.18, Decision.RESPACE),
            new Round(0.35, Decision.RESPACE),
            new Round(0.6, Decision.CONCLUDE),
            new Round(0.8, Decision.SETTLE),
            new Round(1, Decision.FINISH));

    /** Half goes to the search. The rounds of fitting then grow, since a better fit needs more draws to improve on. */
    private static final List<Round> WITH_SURVEY = List.of(
            new Round(0.04, Decision.RESPACE),
            new Round(0.15, Decision.RESPACE),
            new Round(0.5, Decision.CHART),
            new Round(0.52, Decision.REDRAW),
            new Round(0.545, Decision.REDRAW),
            new Round(0.575, Decision.REDRAW),
            new Round(0.615, Decision.REDRAW),
            new Round(0.665, Decision.REDRAW),
            new Round(0.725, Decision.REDRAW),
            new Round(0.8, Decision.REDRAW),
            new Round(0.9, Decision.REDRAW),
            new Round(0.92, Decision.CONCLUDE),
            new Round(0.97, Decision.SETTLE),
            new Round(1, Decision.FINISH));

    /** The number of rounds that version 1 had with a survey. */
    private static final int FIRST_SURVEY_ROUNDS = 11;

    /** Without a survey, histories carry the states down the ladder for this many rounds, to find the modes. */
    private static final int SEARCH_ROUNDS = 3;

    /** A search that is still finding modes is given this much more of the budget at a time. */
    private static final double EXTENSION = 0.08;

    /** A search gets so many extensions for the asking, which leaves about half the budget for sampling. */
    private static final int EXTENSIONS = 3;

    /** And so many times more, while the run would otherwise be unreliable. */
    private static final int EXTENSIONS_IN_DOUBT = 3;

    /** An atlas that keeps improving is redrawn until the warm-up has had this much of the budget. */
    private static final double LONGEST = 0.5;

    /** Extensions of the search put that off by at most this share, and only while so many evaluations are left. */
    private static final double MOST_POSTPONED = 0.16;

    private static final double AMPLE_SAMPLING = 1e5;

    /** Shortened rounds grow by this factor while the fit asks for more of them. */
    private static final double QUICKENING = 1.3;

    /** A fit to fewer draws is mostly noise, so its round has so many evaluations, or on a small budget this share. */
    private static final double SHORTEST_FIT = 2000;

    private static final double SHORTEST_FIT_SHARE = 0.03;

    /** No round of fitting starts after this share, and half of any extensions in doubt. */
    private static final double LATEST_FIT = 0.6;

    /** But so many are always held: in the first, the scouts' chains only settle, and cannot judge the fit. */
    private static final int FEWEST_FITS = 3;

    /**
     * The warm-up's share of the budget grows with what it must learn: a mixture too, step sizes alone, or a ladder.
     */
    private static final double SHARE_WITH_SURVEY = 0.3;

    private static final double PAPER_SHARE = 0.1;

    private static final double LADDER_SHARE = 0.2;

    private final List<Round> rounds;
    private final double share;
    private final double shortestFit;
    /** Whether the warm-up may end sooner or later than its share says. */
    private final boolean elastic;

    private final double evaluations;
    private int extensionsLeft = EXTENSIONS;
    private int round;
    private double delay;
    private double pace;

    /**
     * Makes the timetable for so many evaluations. The rounds of fitting start at {@code firstPace} times their usual
     * length.
     */
    public WarmUp(Settings settings, boolean survey, double firstPace, long evaluations) {
        pace = firstPace;
        this.evaluations = (double) evaluations;
        boolean paper = settings.preset() == Preset.PAPER;
        rounds = survey ? WITH_SURVEY : paper ? PAPER : LADDER_ALONE;
        share = settings.warmUp().orElse(survey ? SHARE_WITH_SURVEY : paper ? PAPER_SHARE : LADDER_SHARE);
        elastic = settings.warmUp().isEmpty();
        shortestFit = elastic ? Math.min(SHORTEST_FIT_SHARE, SHORTEST_FIT / evaluations) : 0;
    }

    /** Returns whether the warm-up is over. */
    public boolean over() {
        return round == rounds.size();
    }

    /** Returns whether the ladder is still searching for modes. */
    public boolean searching() {
        return rounds.equals(WITH_SURVEY) ? awaits(Decision.CHART) : round < SEARCH_ROUNDS && !over();
    }

    /** Returns the share of the planned budget at which this round ends. */
    public double roundEnd() {
        return delay + share * rounds.get(round).end() - usualLength() + roundLength();
    }

    /** Returns this round's share of the planned budget. */
    public double roundLength() {
        return decision() == Decision.REDRAW ? Math.max(shortestFit, pace * usualLength()) : usualLength();
    }

    private double usualLength() {
        return share
                * (rounds.get(round).end()
                        - (round == 0 ? 0 : rounds.get(round - 1).end()));
    }

    /** Returns what is decided at the end of this round. */
    public Decision decision() {
        return rounds.get(round).decision();
    }

    /** Returns whether this decision is yet to be taken. */
    public boolean awaits(Decision decision) {
        for (int later = round; later < rounds.size(); later++) {
            if (rounds.get(later).decision() == decision) {
                return true;
            }
        }
        return false;
    }

    /** Follows a redrawing: drops those still planned if the atlas has settled, and adds one if it has not. */
    public void afterRedrawing(boolean settled) {
        while (elastic && decision() == Decision.REDRAW && (settled || tooLateToFit())) {
            delay -= usualLength();
            round++;
        }
        if (elastic && !settled && decision() != Decision.REDRAW && roundEnd() < longest()) {
            round--;
            delay += usualLength();
            pace = Math.min(1, QUICKENING * pace);
        }
    }

    /** A long search must not starve the fit, where the sampling can spare the evaluations. */
    private double longest() {
        double later = Math.min(MOST_POSTPONED, EXTENSION * (EXTENSIONS - extensionsLeft));
        return Math.max(LONGEST, Math.min(LONGEST + later, 1 - AMPLE_SAMPLING / evaluations));
    }

    private boolean tooLateToFit() {
        long done = rounds.subList(0, round).stream()
                .filter(earlier -> earlier.decision() == Decision.REDRAW)
                .count();
        return done >= FEWEST_FITS
                && roundEnd() - roundLength()
                        > Math.max(longest(), LATEST_FIT - EXTENSION * Math.min(0, extensionsLeft) / 2);
    }

    /** Makes the search longer, if that is still allowed. */
    public boolean extend(BooleanSupplier inDoubt) {
        if (!elastic || extensionsLeft <= -EXTENSIONS_IN_DOUBT || (extensionsLeft <= 0 && !inDoubt.getAsBoolean())) {
            return false;
        }
        extensionsLeft--;
        delay += EXTENSION;
        return true;
    }

    /** Goes on to the next round, which is put off by the share of the budget that the decision itself cost. */
    public void next(double cost) {
        delay += cost + roundLength() - usualLength();
        round++;
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(round);
        out.writeInt(extensionsLeft);
        out.writeDouble(delay);
        out.writeDouble(pace);
    }

    @Override
    public void restore(DataInput in, int version) throws IOException {
        round = in.readInt();
        if (version == 1 && rounds.equals(WITH_SURVEY)) {
            // That survey's rounds mean nothing now: it is either over, or starts afresh.
            round = round == FIRST_SURVEY_ROUNDS ? rounds.size() : 0;
        }
        extensionsLeft = in.readInt();
        delay = in.readDouble();
        pace = version > 1 ? in.readDouble() : pace;
    }
}
