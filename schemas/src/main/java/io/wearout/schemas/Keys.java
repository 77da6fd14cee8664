package io.wearout.schemas;

import io.wearout.avro.Rejection;
import java.util.StringJoiner;

/** Record keys: names joined by slashes. */
public final class Keys {
    private Keys() {}

    /** A "/" in a name becomes "%2F" and a "%" becomes "%25", so that different names never make the same key. */
    public static String join(String... names) {
        StringJoiner key = new StringJoiner("/");
        for (String name : names) {
            key.add(name.replace("%", "%25").replace("/", "%2F"));
        }
        return key.toString();
    }

    /** Equal rejections have equal keys, so that input sent twice is listed once. */
    public static String of(Rejection rejection) {
        return join(
                rejection.getSource(),
                rejection.getPosition(),
                Integer.toHexString(rejection.getReason().hashCode()));
    }
}
