package io.wearout.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server opened with --listen, here on loopback. */
class OpenedServerIT {
    @Test
    void admitsItsClientsOverTlsAndNobodyElse(@TempDir Path folder) throws Exception {
        Path test = SummaryLogs.plan(folder, "bench-1");
        SummaryLogs.log(test, "D0", 120, 100);
        Map<String, String> logging = Map.of("WEAROUT_LOG", "info");
        try (Service service = Service.of(Program.start(
                folder, logging, "up", "--listen", "127.0.0.1", "--kafka-port", 0, "--registry-port", 0))) {
            assertThat(service.registry()).startsWith("https://");
            Program.run(0, folder, "client", "bench-1");
            String file = Files.readString(folder.resolve("bench-1.properties"));
            String password = file.substring(file.lastIndexOf(':') + 1).strip();

            try (Program agent =
                    Program.start(folder, logging, "agent", test, "--client-config", "bench-1.properties")) {
                assertThat(agent.awaitExit(0).err())
                        .contains("sasl.jaas.config")
                        .doesNotContain(password);
            }
            service.program().awaitLine("bench-1/t/D0 failed at cycle 100");

            assertThat(Program.run(1, folder, "agent", test, service.options()).err())
                    .contains("cannot reach Kafka", "--client-config");
            assertThat(refusal(folder, test, file.replace("password=\"", "password=\"x")))
                    .contains("Authentication failed");
            assertThat(refusal(folder, test, file.replaceAll("(?m)^basic.auth.*$", "")))
                    .contains("refused the credentials (HTTP 401)");
            assertThat(refusal(folder, test, file.replaceAll("(?m)^ssl.*$", "")))
                    .contains("SSL handshake failed");
            Program.run(0, folder, "client", "bench-1", "--revoke");
            assertThat(refusal(folder, test, file)).contains("Authentication failed");
            assertThat(service.program().out() + service.program().err()).doesNotContain(password);
        }
    }

    @Test
    void saysWhatIsMissingWithoutShowingAPassword(@TempDir Path folder) throws Exception {
        assertThat(Program.run(2, folder, "up", "--listen", "0.0.0.0").err()).contains("--advertise");
        assertThat(Program.run(2, folder, "client", "bench-1").err()).contains("never been opened");
        Files.writeString(folder.resolve("bad.properties"), "sasl.jaas.config=Module required password=a hunter2;");
        assertThat(Program.run(
                                2,
                                folder,
                                "up",
                                "--client-config",
                                "bad.properties",
                                "--bootstrap-server",
                                "127.0.0.1:0",
                                "--registry",
                                "http://127.0.0.1:0")
                        .err())
                .contains("sasl.jaas.config must look like")
                .doesNotContain("hunter2");
    }

    private static String refusal(Path folder, Path test, String clientFile) throws Exception {
        Files.writeString(folder.resolve("changed.properties"), clientFile);
        return Program.run(1, folder, "agent", test, "--client-config", "changed.properties")
                .err();
    }
}
