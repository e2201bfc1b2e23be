package io.aee.motif.internal.dna;

/** The letters in which results are spelt. */
public enum Alphabet {
    /** A, C, G and T. */
    DNA,

    /** A, C, G and U. */
    RNA;

    /** Returns IUPAC letters of DNA in this alphabet. */
    public String spell(String letters) {
        return this == RNA ? letters.replace('T', 'U') : letters;
    }
}
