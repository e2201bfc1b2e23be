package io.aee.motif.internal.discovery;

import io.aee.motif.internal.dna.Bases;
import java.util.List;
import java.util.stream.IntStream;

/** Two half-words of up to four bases each, and the spacer between them. */
record WordShape(int left, int spacer, int right) {
    /** For each length of word, the lesser of each word and its reverse complement. */
    private static final List<char[]> LESSER =
            IntStream.rangeClosed(0, 8).mapToObj(length -> words(length, true)).toList();

    int span() {
        return left + spacer + right;
    }

    /** Returns the word under which each is counted. The array must not be changed. */
    char[] canonical(boolean bothStrands) {
        return bothStrands ? LESSER.get(left + right) : words(left + right, false);
    }

    private static char[] words(int length, boolean bothStrands) {
        char[] words = new char[1 << (2 * length)];
        for (int word = 0; word < words.length; word++) {
            words[word] = (char) (bothStrands ? Math.min(word, Bases.reverseComplement(word, length)) : word);
        }
        return words;
    }
}
