package io.wearout.app.embedded;

import io.wearout.agent.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/** Ports on the loopback interface. */
public final class Ports {
    public static final String LOOPBACK = "127.0.0.1";

    /** Below the range of outgoing connections, one of which could otherwise take a port before its server starts. */
    private static final int FIRST = 12_000;

    private static final int LAST = 32_000;
    private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

    private Ports() {}

    /**
     * Returns the wanted port if it is free, or for 0 any free one.
     *
     * @param option the option that sets this port, for the message
     */
    public static int choose(int wanted, String option) {
        if (wanted == 0) {
            return free();
        }
        if (wanted < 0 || wanted > 65_535) {
            throw new InputException(option + " must be from 0 to 65535");
        }
        if (!isFree(wanted)) {
            throw new IllegalStateException("cannot listen on " + LOOPBACK + ":" + wanted
                    + "; stop what is using it, or choose another port with " + option);
        }
        return wanted;
    }

    public static int free() {
        return ThreadLocalRandom.current()
                .ints(1000, FIRST, LAST)
                .filter(port -> GIVEN.add(port) && isFree(port))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("found no free port on " + LOOPBACK));
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port));
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
