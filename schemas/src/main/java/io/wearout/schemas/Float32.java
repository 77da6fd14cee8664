package io.wearout.schemas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** Waveforms as the schemas hold them: packed little-endian float32. */
public final class Float32 {
    private Float32() {}

    public static ByteBuffer pack(FloatBuffer values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.limit() * Float.BYTES);
        view(bytes).put(0, values, 0, values.limit());
        return bytes;
    }

    public static ByteBuffer pack(float... values) {
        return pack(FloatBuffer.wrap(values));
    }

    /** The values, without a copy. */
    public static FloatBuffer view(ByteBuffer bytes) {
        if (bytes.remaining() % Float.BYTES != 0) {
            throw new IllegalArgumentException("a waveform of " + bytes.remaining() + " bytes is no array of float32");
        }
        return bytes.slice().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }
}
