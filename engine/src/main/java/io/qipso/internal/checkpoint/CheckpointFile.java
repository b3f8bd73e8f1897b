package io.qipso.internal.checkpoint;

import io.qipso.internal.layout.Sections;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The envelope of a checkpoint, in big-endian 64-bit words: the magic number, the format's version, the count of the
 * words that follow the header, and their CRC-32C.
 */
final class CheckpointFile {
    private static final long MAGIC = 0x514950534F434B50L; // "QIPSOCKP"
    private static final long VERSION = 2;
    private static final int HEADER_BYTES = 4 * Long.BYTES;
    private static final int CHUNK_BYTES = 1 << 16;

    private CheckpointFile() {}

    static void write(Path file, Consumer<Sections> contents) {
        access("cannot be written", () -> {
            if (Files.exists(file) && !isReplaceable(file)) {
                throw new CheckpointFault("would replace a file that is not a checkpoint");
            }
            DurableFile.replace(file, channel -> writeWords(channel, contents));
        });
    }

    private interface Access {
        void run() throws IOException;
    }

    /** An interrupt closes a channel, and a run that was stopped by one is the very run that needs saving. */
    private static void access(String failure, Access access) {
        boolean interrupted = Thread.interrupted();
        try {
            while (true) {
                try {
                    access.run();
                    return;
                } catch (IOException | UncheckedIOException e) {
                    IOException cause = e instanceof UncheckedIOException unchecked
                            ? Objects.requireNonNull(unchecked.getCause())
                            : (IOException) e;
                    if (!(cause instanceof ClosedByInterruptException)) {
                        throw new CheckpointFault(failure, cause);
                    }
                    interrupted |= Thread.interrupted();
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private static boolean isReplaceable(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(Long.BYTES);
            return start.length == 0
                    || (start.length == Long.BYTES && ByteBuffer.wrap(start).getLong() == MAGIC);
        }
    }

    private static void writeWords(FileChannel channel, Consumer<Sections> contents) throws IOException {
        CRC32C checksum = new CRC32C();
        OutputStream raw = Channels.newOutputStream(channel.position(HEADER_BYTES));
        DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new CheckedOutputStream(raw, checksum), CHUNK_BYTES));
        contents.accept(new SectionWriter(out));
        out.flush();
        long words = (channel.position() - HEADER_BYTES) / Long.BYTES;
        channel.position(0);
        raw.write(ByteBuffer.allocate(HEADER_BYTES)
                .putLong(MAGIC)
                .putLong(VERSION)
                .putLong(words)
                .putLong(checksum.getValue())
                .array());
    }

    /** Checks the whole file, and only then hands over its words. */
    static void read(Path file, Consumer<StoredSections> contents) {
        access("cannot be read", () -> {
            try (FileChannel channel = FileChannel.open(file)) {
                long version = verify(channel);
                Words words = Words.in(channel, HEADER_BYTES, (channel.size() - HEADER_BYTES) / Long.BYTES);
                contents.accept(version == 1 ? VersionOne.read(words) : StoredSections.parse(words));
            }
        });
    }

    /** Returns the format's version. */
    private static long verify(FileChannel channel) throws IOException {
        InputStream in = Channels.newInputStream(channel);
        ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
        if (header.remaining() >= Long.BYTES && header.getLong() != MAGIC) {
            throw new CheckpointFault("is not a qipso checkpoint");
        }
        if (header.capacity() < HEADER_BYTES) {
            throw new CheckpointFault("is cut short: it has only " + header.capacity() + " bytes");
        }
        long version = header.getLong();
        if (version > VERSION) {
            throw new CheckpointFault("is from a newer release: its format version is " + version
                    + ", and this one reads up to " + VERSION);
        }
        long words = header.getLong();
        long bytes = channel.size() - HEADER_BYTES;
        if (bytes / Long.BYTES < words) {
            throw new CheckpointFault("is cut short: it has " + bytes / Long.BYTES + " of its " + words + " words");
        }
        CRC32C checksum = new CRC32C();
        in.transferTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
        if (version < 1 || words < 0 || bytes != words * Long.BYTES || checksum.getValue() != header.getLong()) {
            throw new CheckpointFault("is altered or damaged: its checksum does not match");
        }
        return version;
    }
}
