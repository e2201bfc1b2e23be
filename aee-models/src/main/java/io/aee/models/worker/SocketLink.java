package io.aee.models.worker;

import io.aee.api.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;

/** A connection to a program that is already running, and listens on a Unix domain socket. */
final class SocketLink implements Link {
    private final SocketChannel channel;
    private final OutputStream questions;
    private final InputStream answers;

    SocketLink(Path socket) {
        try {
            channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
        } catch (IOException e) {
            throw new BadInputException(
                    "no worker listens at " + socket + " (" + e.getMessage()
                            + "). A run that was begun from Python is resumed there, with resume=True",
                    e);
        }
        questions = Channels.newOutputStream(channel);
        answers = Channels.newInputStream(channel);
    }

    @Override
    public OutputStream questions() {
        return questions;
    }

    @Override
    public InputStream answers() {
        return answers;
    }

    @Override
    public String ending() {
        return "closed its connection";
    }

    @Override
    public void kill() {
        try {
            channel.close();
        } catch (IOException e) {
            // The descriptor is released all the same, and nothing more is wanted of it.
        }
    }
}
