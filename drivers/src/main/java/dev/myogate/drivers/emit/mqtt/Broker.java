package dev.myogate.drivers.emit.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.Quietly;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/**
 * A connection to an MQTT broker, through Paho. A failure is a {@link DeviceException}. One thread
 * only.
 */
public final class Broker {
    /** What it takes to be let in. It has no text form, so that it cannot end up in a log. */
    public static final class Access {
        private final String user;
        private final char[] password;
        private final byte[] authorities;

        /**
         * Keeps the credentials, which may be empty.
         *
         * @param authorities certificates to trust in place of the system's, as PEM; or none
         */
        public Access(String user, String password, byte[] authorities) {
            this.user = user;
            this.password = password.toCharArray();
            this.authorities = authorities.clone();
        }
    }

    public static final int MAX_BATCH = 50;
    private static final int PATIENCE_SECONDS = 5;
    private static final int KEEP_ALIVE_SECONDS = 10;

    private final String address;
    private final String clientId;
    private final MqttConnectOptions options = new MqttConnectOptions();
    private @Nullable MqttAsyncClient client;

    /** The broker will retain {@code will} under its topic if this connection dies. */
    public Broker(String address, String clientId, Access access, String willTopic, String will) {
        this.address = address;
        this.clientId = clientId;
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setConnectionTimeout(PATIENCE_SECONDS);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        // Paho counts a message as in flight for a moment after it reports it done.
        options.setMaxInflight(10 * MAX_BATCH);
        options.setWill(willTopic, will.getBytes(UTF_8), 1, true);
        if (!access.user.isEmpty()) {
            options.setUserName(access.user);
            options.setPassword(access.password);
        }
        if (access.authorities.length > 0) {
            options.setSocketFactory(trusting(access.authorities));
        }
    }

    private SocketFactory trusting(byte[] pem) {
        try {
            KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
            trusted.load(null, null);
            for (Certificate each :
                    CertificateFactory.getInstance("X.509")
                            .generateCertificates(new ByteArrayInputStream(pem))) {
                trusted.setCertificateEntry("authority" + trusted.size(), each);
            }
            TrustManagerFactory trust =
                    TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException | IOException e) {
            throw new InputException(
                    address,
                    "its ca_file holds no certificate",
                    "give the authority's certificate as PEM");
        }
    }

    public boolean isConnected() {
        return client != null && client.isConnected();
    }

    public void connect() {
        disconnect();
        try {
            client = new MqttAsyncClient(address, clientId, new MemoryPersistence());
            client.connect(options).waitForCompletion(2000L * PATIENCE_SECONDS);
        } catch (MqttException e) {
            throw explain(e);
        }
    }

    /**
     * Publishes up to {@link #MAX_BATCH} messages in order, and waits until the broker has them.
     */
    public void publish(String topic, List<String> messages, int qos, boolean retained) {
        try {
            List<IMqttToken> receipts = new ArrayList<>();
            for (String message : messages) {
                receipts.add(
                        requireNonNull(client)
                                .publish(topic, message.getBytes(UTF_8), qos, retained));
            }
            for (IMqttToken receipt : receipts) {
                receipt.waitForCompletion(1000L * PATIENCE_SECONDS);
            }
        } catch (MqttException e) {
            throw explain(e);
        }
    }

    private static DeviceException explain(MqttException e) {
        if (e.getReasonCode() == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || e.getReasonCode() == MqttException.REASON_CODE_NOT_AUTHORIZED) {
            return new DeviceException(
                    "the broker refused the login",
                    "check the user and password, and the broker's access list");
        }
        return e.getCause() instanceof SSLException
                ? new DeviceException(
                        "TLS failed (" + e.getCause().getMessage() + ")",
                        "check ca_file, and that the certificate names this host")
                : new DeviceException(
                        "the broker cannot be reached",
                        "check its address and the network; events wait for it");
    }

    /** Says goodbye, so that the will is not published. */
    public void leave() {
        Quietly.close(() -> requireNonNull(client).disconnect(0).waitForCompletion(500));
        disconnect();
    }

    public void disconnect() {
        MqttAsyncClient old = client;
        client = null;
        if (old != null) {
            Quietly.close(() -> old.disconnectForcibly(0, 1, false));
            Quietly.close(() -> old.close(true));
        }
    }
}
