package io.aee.cli.internal.motif;

import io.aee.api.Warning;
import io.aee.motif.internal.formats.Placement;
import io.aee.motif.internal.search.Query;
import java.util.List;

/**
 * What a search is about, for its files and its text.
 *
 * @param query the data and what is sought in them
 * @param skipped how many records were left out
 * @param placement where the sequences lie
 * @param warnings what the user should know about the input
 * @param seed the seed
 */
record Subject(Query query, int skipped, Placement placement, List<Warning> warnings, long seed) {}
