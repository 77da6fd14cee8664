package io.wearout.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeviceKeyTest {
    @Test
    void differentNamesNeverMakeTheSameKey() {
        assertThat(Stream.of(
                                new DeviceKey("a/b", "c", "d"),
                                new DeviceKey("a", "b/c", "d"),
                                new DeviceKey("a%2Fb", "c", "d"))
                        .map(DeviceKey::toString))
                .containsExactly("a%2Fb/c/d", "a/b%2Fc/d", "a%252Fb/c/d");
    }
}
