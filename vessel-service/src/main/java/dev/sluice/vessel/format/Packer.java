package dev.sluice.vessel.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.support.topic.UnknownFormatException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the binary formats into a buffer that grows and can be used again. A {@link ByteBuffer} reads them. */
public final class Packer {
    private ByteBuffer buffer = ByteBuffer.allocate(128);

    /** Checks a value's format version, and returns the rest. */
    public static ByteBuffer open(String format, byte[] stored, int version) {
        UnknownFormatException.check(format, stored, version);
        return ByteBuffer.wrap(stored, 1, stored.length - 1);
    }

    /** Begins a new value. */
    public Packer start(int version) {
        buffer.clear();
        return putByte(version);
    }

    public Packer putByte(int value) {
        room(1).put((byte) value);
        return this;
    }

    public Packer putShort(int value) {
        room(Short.BYTES).putShort((short) value);
        return this;
    }

    public Packer putInt(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public Packer putLong(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public Packer putDouble(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    /** The length goes first, seven bits to a byte. */
    public Packer putBytes(byte[] bytes) {
        int length = bytes.length;
        for (; length >= 0x80; length >>>= 7) {
            putByte(length | 0x80);
        }
        putByte(length);
        room(bytes.length).put(bytes);
        return this;
    }

    /** Empty text is read back as null. */
    public Packer putText(@Nullable String text) {
        return text == null ? putByte(0) : putBytes(text.getBytes(UTF_8));
    }

    public byte[] bytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    public static byte[] readBytes(ByteBuffer from) {
        byte[] bytes = new byte[readLength(from)];
        from.get(bytes);
        return bytes;
    }

    @SuppressWarnings("ByteBufferBackingArray")
    public static @Nullable String readText(ByteBuffer from) {
        int length = readLength(from);
        int start = from.position();
        from.position(start + length);
        return length == 0 ? null : new String(from.array(), from.arrayOffset() + start, length, UTF_8);
    }

    private static int readLength(ByteBuffer from) {
        int length = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = from.get();
            length |= (next & 0x7f) << shift;
            if (next >= 0) {
                return length;
            }
        }
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * (buffer.position() + bytes)).put(buffer.flip());
        }
        return buffer;
    }
}
