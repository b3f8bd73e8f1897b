package io.qipso.internal.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;

/** A series of 64-bit words. Those of a file stay there until they are asked for, since a swarm may fill the heap. */
interface Words {
    int CHUNK = 1 << 13;

    long length();

    long get(long index);

    default Words slice(long from, long count) {
        if (from < 0 || count < 0 || count > length() - from) {
            throw new CheckpointFault("is altered or damaged: a field runs past its end");
        }
        Words whole = this;
        return new Words() {
            @Override
            public long length() {
                return count;
            }

            @Override
            public long get(long index) {
                return whole.get(from + index);
            }
        };
    }

    /** Text has a word for each UTF-16 unit. */
    default String text() {
        StringBuilder text = new StringBuilder();
        for (long i = 0; i < length(); i++) {
            text.append((char) get(i));
        }
        return text.toString();
    }

    static Words of(String text) {
        return of(text.chars().asLongStream().toArray());
    }

    static Words of(long... words) {
        return new Words() {
            @Override
            public long length() {
                return words.length;
            }

            @Override
            public long get(long index) {
                return words[(int) index];
            }
        };
    }

    static Words in(FileChannel channel, long firstByte, long length) {
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK * Long.BYTES);
        return new Words() {
            private long loaded = -1;

            @Override
            public long length() {
                return length;
            }

            @Override
            public long get(long index) {
                if (index / CHUNK != loaded) {
                    loaded = index / CHUNK;
                    try {
                        channel.position(firstByte + loaded * chunk.capacity());
                        Channels.newInputStream(channel).readNBytes(chunk.array(), 0, chunk.capacity());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                }
                return chunk.getLong((int) (index % CHUNK) * Long.BYTES);
            }
        };
    }
}
