package io.aee.motif.internal.model;

import io.aee.api.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Saves sites as the steps from each code to the next, seven bits to a byte, since the draws of a large search are most of
 * its checkpoint. A negative length marks that; release 1.0.0 wrote the number of codes, and then each whole.
 */
public record SitesCodec(MotifModel model) implements Codec<Sites> {
    private static final int BITS = 7;
    private static final int MORE = 1 << BITS;

    @Override
    public void write(Sites sites, DataOutput out) throws IOException {
        byte[] bytes = new byte[(Integer.BYTES + 1) * sites.size()];
        int size = 0;
        int previous = 0;
        for (int code : sites.codes()) {
            int step = code - previous;
            for (; step >= MORE; step >>= BITS) {
                bytes[size++] = (byte) (step | MORE);
            }
            bytes[size++] = (byte) step;
            previous = code;
        }
        out.writeInt(-size);
        out.write(bytes, 0, size);
    }

    @Override
    public Sites read(DataInput in) throws IOException {
        int length = in.readInt();
        int[] codes = length < 0 ? readSteps(-length, in) : new int[length];
        for (int i = 0; i < length; i++) {
            codes[i] = in.readInt();
        }
        if (!model.allows(codes)) {
            throw new IOException("the saved sites do not fit these sequences");
        }
        return model.sites(codes);
    }

    private static int[] readSteps(int length, DataInput in) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        int[] codes = new int[length];
        int size = 0;
        int code = 0;
        int shift = 0;
        for (byte next : bytes) {
            code += (next & (MORE - 1)) << shift;
            shift += BITS;
            if ((next & MORE) == 0) {
                codes[size++] = code;
                shift = 0;
            }
        }
        return Arrays.copyOf(codes, size);
    }
}
