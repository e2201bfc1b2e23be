package io.aee.mixture.internal;

import java.util.stream.IntStream;

/** Disjoint sets of indices, each named by its smallest. */
public final class UnionFind {
    private final int[] parents;

    /** Starts with each index alone. */
    public UnionFind(int size) {
        parents = IntStream.range(0, size).toArray();
    }

    /** Returns the smallest index in the same set. */
    public int find(int index) {
        int root = index;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    /** Joins two indices' sets. */
    public void join(int a, int b) {
        int first = find(a);
        int second = find(b);
        parents[Math.max(first, second)] = Math.min(first, second);
    }
}
