package dev.sluice.fraud.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;

/** Writes the compact binary form of state and hops, which {@link Unpacker} reads. */
public final class Packer {
    private byte[] bytes;
    private int size;

    public Packer(int expectedBytes) {
        bytes = new byte[expectedBytes];
    }

    public Packer version(int format) {
        reserve(1);
        bytes[size++] = (byte) format;
        return this;
    }

    /** A zigzag varint: small numbers of either sign take few bytes. */
    public Packer number(long value) {
        reserve(10);
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    public Packer hash(long value) {
        reserve(Long.BYTES);
        ByteBuffer.wrap(bytes).putLong(size, value);
        size += Long.BYTES;
        return this;
    }

    /** The scale's sign tells a number that fits a long from one that does not. */
    public Packer decimal(BigDecimal value) {
        if (value.precision() <= 18) {
            return number(value.scale())
                    .number(value.scaleByPowerOfTen(value.scale()).longValue());
        }
        return number(~value.scale()).bytes(value.unscaledValue().toByteArray());
    }

    public Packer text(String value) {
        return bytes(value.getBytes(UTF_8));
    }

    public Packer texts(Map<String, String> values) {
        number(values.size());
        values.forEach((name, value) -> text(name).text(value));
        return this;
    }

    public Packer bytes(byte[] value) {
        number(value.length).reserve(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + more));
        }
    }
}
