package io.wearout.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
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
                folder,
                logging,
                "up",
                "--listen",
                "127.0.0.1",
                "--kafka-port",
                0,
                "--registry-port",
                0,
                "--dashboard-port",
                0))) {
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

            Path own = folder.resolve("wearout-data");
            assertGuarded(service, own, "bench-1:" + password);
            try (Service apart = Service.of(Program.start(
                    folder,
                    "up",
                    List.of("--only", "dashboard", "--client-config", "bench-1.properties", "--data", "apart"),
                    List.of("--listen", "127.0.0.1", "--dashboard-port", 0)))) {
                Program.run(0, folder, "client", "viewer", "--data", "apart");
                String viewer = Files.readString(folder.resolve("viewer.properties"));
                assertGuarded(
                        apart,
                        folder.resolve("apart"),
                        viewer.substring(viewer.lastIndexOf('=') + 1).strip());
            }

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

    /** The dashboard speaks TLS with its data folder's certificate, and tells nothing without the right login. */
    private static void assertGuarded(Service service, Path data, String login) throws Exception {
        KeyStore trusted =
                KeyStore.getInstance(data.resolve("access/127.0.0.1.p12").toFile(), "wearout".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        HttpClient client = HttpClient.newBuilder().sslContext(tls).build();
        String address = service.dashboard();

        assertThat(address).startsWith("https://");
        for (String path : List.of("", "api/v1/lab", "health", "metrics")) {
            assertThat(get(client, address + path, null).statusCode()).isEqualTo(401);
            assertThat(get(client, address + path, login + "x").statusCode()).isEqualTo(401);
        }
        Program.await(
                "the device",
                () -> get(client, address + "api/v1/lab", login).body().contains("bench-1/t/D0"));
    }

    private static HttpResponse<String> get(HttpClient client, String address, String login) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address));
        if (login != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        }
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private static String refusal(Path folder, Path test, String clientFile) throws Exception {
        Files.writeString(folder.resolve("changed.properties"), clientFile);
        return Program.run(1, folder, "agent", test, "--client-config", "changed.properties")
                .err();
    }
}
