package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.cli.Cli;
import java.net.ConnectException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code myogate access} beside a running gateway. The phones' port stays on the loopback. */
class AccessTest extends ServedGateway {
    private int phones;
    private Path file;
    private String key;

    private static String keyIn(String printed) {
        assertThat(printed).contains("The gateway is ready");
        return printed.replaceFirst("(?s).*?#key=(\\w+).*", "$1");
    }

    @BeforeEach
    void grant() throws Exception {
        phones = freePort();
        file = folder.resolve("c.access");
        key =
                keyIn(
                        access("--bind", "127.0.0.1", "--port", phones, "--name", "Ward \"B\"")
                                .succeeded());
    }

    private static void assertRefused(Cli run, String reason) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason, "fix:");
    }

    private String askWith(String secret) throws Exception {
        return raw(connect(phones), "GET /status", "Cookie: myogate_token=" + secret)
                .substring(9, 12);
    }

    @Test
    void aKeyAdmitsUntilItIsRevoked() throws Exception {
        String other = keyIn(access().succeeded());
        assertThat(List.of(askWith(key), askWith(other), askWith(""), askWith(key + "0")))
                .containsExactly("200", "200", "401", "401");
        assertThat(ask("/status", null).statusCode()).as("the config's own port").isEqualTo(200);
        assertThat(file).content().doesNotContain(key);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");

        try (Socket watching = viewer(phones, "", "Authorization: Bearer " + key + "\r\n")) {
            assertThat(statusOf(watching)).isEqualTo("200");
            assertThat(access("--revoke", "Ward \"B\"").succeeded())
                    .contains("phone 1")
                    .doesNotContain("Ward");
            assertThat(new String(watching.getInputStream().readAllBytes(), UTF_8))
                    .as("its stream ends")
                    .endsWith("0\r\n\r\n");
        }
        assertThat(List.of(askWith(key), askWith(other))).containsExactly("401", "200");
        assertThat(access("--revoke", "all").succeeded()).contains("No phone");
        assertThatThrownBy(() -> connect(phones)).isInstanceOf(ConnectException.class);
    }

    @Test
    void mistakesAreExplainedAndChangeNothing() throws Exception {
        String before = Files.readString(file);
        assertRefused(access("--name", "Ward \"B\""), "taken");
        assertRefused(access("--revoke", "nobody"), "--list");
        assertRefused(access("--port", port), "dashboard.port");
        assertRefused(access("--bind", "wlan0"), "IP address");
        assertRefused(access("--host", "a b"), "host's name");
        assertRefused(access("--certificate", file), "give both");
        assertRefused(
                access("--certificate", folder.resolve("c.toml"), "--key", file), "no certificate");
        assertThat(file).hasContent(before);
    }

    @Test
    void aDamagedFileAdmitsNobodyAndStopsNothing() throws Exception {
        Files.writeString(file, "version = [");
        assertThat(askWith(key)).isEqualTo("401");
        assertThat(ask("/status", null).statusCode()).isEqualTo(200);
        Files.writeString(file, "version = 2");
        assertThatThrownBy(() -> AccessFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("later myogate");
    }

    @Test
    void httpsServesACertificateThatIsMadeOrGiven() throws Exception {
        String printed = access("--https").succeeded();
        TlsIdentity made = AccessFile.read(file).port().identity();
        assertThat(printed).contains("https://127.0.0.1:" + phones + "/#key=", made.fingerprint());
        assertThat(raw(trusting(made), "GET /", "Cookie: __Host-myogate_token=" + key))
                .startsWith("HTTP/1.1 200")
                .contains("; Secure");
        assertThat(access().succeeded()).as("it is kept").contains(made.fingerprint());

        TlsIdentity own = TlsIdentity.selfSigned(List.of("127.0.0.1"));
        Path certificate = Files.writeString(folder.resolve("own.pem"), own.certificate());
        Path pem = Files.writeString(folder.resolve("key.pem"), made.privateKey());
        assertRefused(access("--certificate", certificate, "--key", pem), "another certificate");
        access("--certificate", certificate, "--key", Files.writeString(pem, own.privateKey()))
                .succeeded();
        assertThat(raw(trusting(own), "GET /status")).startsWith("HTTP/1.1 401");
        access("--no-https").succeeded();
        assertThat(askWith(key)).isEqualTo("200");
    }

    /** Connects as a browser that has accepted this certificate alone, and checks its names. */
    private Socket trusting(TlsIdentity identity) throws Exception {
        KeyStore trusted = KeyStore.getInstance("PKCS12");
        trusted.load(null, null);
        trusted.setCertificateEntry("gateway", identity.checked());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket("127.0.0.1", phones);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        return socket;
    }

    /** The sample's key and certificate guard nothing. */
    @Test
    void theFirstFormatStillOpens() throws Exception {
        AccessFile frozen =
                AccessFile.read(
                        Path.of(getClass().getResource("/access-1/gateway.access").toURI()));
        assertThat(frozen.port().url(frozen.port().host()))
                .isEqualTo("https://bedside.local:8751/");
        assertThat(frozen.port().identity().fingerprint()).startsWith("74:01:01:F8:ED:8A:77:B4");
        assertThat(frozen.logins())
                .extracting(AccessFile.PhoneLogin::name)
                .containsExactly("Ward phone");
        assertThat(frozen.knows("4f2b8e3e54402ee95195c78a6fe1a888")).isTrue();
    }
}
