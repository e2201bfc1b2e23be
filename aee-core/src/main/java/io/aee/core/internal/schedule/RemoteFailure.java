package io.aee.core.internal.schedule;

import io.aee.core.SamplingException;
import io.aee.core.internal.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Stands for an exception that was thrown on another machine, with its description and stack frames. */
final class RemoteFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private RemoteFailure(String description) {
        super(description);
    }

    static void write(SamplingException failure, DataOutput out) throws IOException {
        Wire.TEXT.write(String.valueOf(failure.getMessage()), out);
        Wire.writeNullable(failure.getCause(), RemoteFailure::writeCause, out);
    }

    static SamplingException read(DataInput in) throws IOException {
        return new SamplingException(Wire.TEXT.read(in), Wire.readNullable(RemoteFailure::readCause, in), null);
    }

    static void writeCause(Throwable cause, DataOutput out) throws IOException {
        Wire.TEXT.write(cause.toString(), out);
        Wire.writeList(List.of(cause.getStackTrace()), RemoteFailure::writeFrame, out);
    }

    static RemoteFailure readCause(DataInput in) throws IOException {
        RemoteFailure cause = new RemoteFailure(Wire.TEXT.read(in));
        cause.setStackTrace(Wire.readList(RemoteFailure::readFrame, in).toArray(StackTraceElement[]::new));
        return cause;
    }

    private static void writeFrame(StackTraceElement frame, DataOutput out) throws IOException {
        out.writeUTF(frame.getClassName());
        out.writeUTF(frame.getMethodName());
        out.writeUTF(Objects.requireNonNullElse(frame.getFileName(), "Unknown Source"));
        out.writeInt(frame.getLineNumber());
    }

    private static StackTraceElement readFrame(DataInput in) throws IOException {
        return new StackTraceElement(in.readUTF(), in.readUTF(), in.readUTF(), in.readInt());
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The message already begins with the real exception's class.
    public String toString() {
        return String.valueOf(getMessage());
    }
}
