package io.aee.api.internal;

import java.util.List;

/**
 * What the ascents from independent starts have shown.
 *
 * @param ascents how many were made
 * @param unseen the share of further ones that would lead to a mode that is not known: that of the ascents whose mode
 *     no other reached (Good 1953)
 * @param firstHits for each mode that they reached, in order, the number of the first that did, from 1
 */
public record SearchCount(long ascents, double unseen, List<Long> firstHits) {}
