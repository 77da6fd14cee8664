package io.wearout.schemas.registry;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/** Avro's binary decoder, except that a {@code bytes} value is a view of the input: a waveform is not copied. */
final class SlicingDecoder extends Decoder {
    private final byte[] input;
    private final BinaryDecoder binary;

    SlicingDecoder(byte[] input, int start) {
        this.input = input;
        binary = DecoderFactory.get().binaryDecoder(input, start, input.length - start, null);
    }

    @Override
    public ByteBuffer readBytes(@Nullable ByteBuffer old) throws IOException {
        long length = binary.readLong();
        int left = remainingBytes();
        if (length < 0 || length > left) {
            throw new IOException("a value claims " + length + " bytes, and " + left + " are left");
        }
        binary.skipFixed((int) length);
        return ByteBuffer.wrap(input, input.length - left, (int) length).slice();
    }

    @Override
    public int remainingBytes() {
        return binary.remainingBytes();
    }

    @Override
    public void readNull() throws IOException {
        binary.readNull();
    }

    @Override
    public boolean readBoolean() throws IOException {
        return binary.readBoolean();
    }

    @Override
    public int readInt() throws IOException {
        return binary.readInt();
    }

    @Override
    public long readLong() throws IOException {
        return binary.readLong();
    }

    @Override
    public float readFloat() throws IOException {
        return binary.readFloat();
    }

    @Override
    public double readDouble() throws IOException {
        return binary.readDouble();
    }

    @Override
    public Utf8 readString(@Nullable Utf8 old) throws IOException {
        return binary.readString(old);
    }

    @Override
    public String readString() throws IOException {
        return binary.readString();
    }

    @Override
    public void skipString() throws IOException {
        binary.skipString();
    }

    @Override
    public void skipBytes() throws IOException {
        binary.skipBytes();
    }

    @Override
    public void readFixed(byte[] into, int start, int length) throws IOException {
        binary.readFixed(into, start, length);
    }

    @Override
    public void skipFixed(int length) throws IOException {
        binary.skipFixed(length);
    }

    @Override
    public int readEnum() throws IOException {
        return binary.readEnum();
    }

    @Override
    public long readArrayStart() throws IOException {
        return binary.readArrayStart();
    }

    @Override
    public long arrayNext() throws IOException {
        return binary.arrayNext();
    }

    @Override
    public long skipArray() throws IOException {
        return binary.skipArray();
    }

    @Override
    public long readMapStart() throws IOException {
        return binary.readMapStart();
    }

    @Override
    public long mapNext() throws IOException {
        return binary.mapNext();
    }

    @Override
    public long skipMap() throws IOException {
        return binary.skipMap();
    }

    @Override
    public int readIndex() throws IOException {
        return binary.readIndex();
    }
}
