package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.DashboardPlan;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;

/** A chain of certificates and its RSA or EC private key, both as PEM. */
public record TlsIdentity(String certificate, String privateKey) {
    private static final Pattern PKCS8 =
            Pattern.compile("-----BEGIN PRIVATE KEY-----([\\w+/=\\s]+)-----END");

    /** A key store wants one, but ours never outlives a command. */
    private static final String PASSWORD = "myogate";

    /** Apple's devices refuse a certificate that lasts longer. */
    private static final String VALID_DAYS = "825";

    /** Makes a self-signed one for some names and addresses. Only the JDK's keytool can sign it. */
    public static TlsIdentity selfSigned(List<String> names) {
        try {
            Path folder = Files.createTempDirectory("myogate-key"),
                    file = folder.resolve("key.p12");
            try {
                runKeytool(file, names);
                KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
                return new TlsIdentity(
                        pem("CERTIFICATE", store.getCertificate("mykey").getEncoded()),
                        pem(
                                "PRIVATE KEY",
                                store.getKey("mykey", PASSWORD.toCharArray()).getEncoded()));
            } finally {
                Files.deleteIfExists(file);
                Files.delete(folder);
            }
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(
                    "--https",
                    "no certificate could be made: " + e.getMessage(),
                    "give your own with --certificate and --key");
        }
    }

    private static void runKeytool(Path store, List<String> names) throws IOException {
        String alternatives =
                names.stream()
                        .map(name -> (DashboardPlan.isAddress(name) ? "ip:" : "dns:") + name)
                        .collect(Collectors.joining(","));
        Process keytool =
                new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "keytool")
                                        .toString(),
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-groupname",
                                "secp256r1",
                                "-dname",
                                "CN=myogate",
                                "-startdate",
                                "-1d",
                                "-validity",
                                VALID_DAYS,
                                "-ext",
                                "san=" + alternatives,
                                "-ext",
                                "eku=serverAuth",
                                "-storepass",
                                PASSWORD,
                                "-keystore",
                                store.toString())
                        .redirectErrorStream(true)
                        .start();
        keytool.getOutputStream().close();
        String said = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        if (keytool.onExit().join().exitValue() != 0) {
            throw new IOException(said.strip());
        }
    }

    private static String pem(String kind, byte[] encoded) {
        String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(encoded);
        return "-----BEGIN " + kind + "-----\n" + lines + "\n-----END " + kind + "-----\n";
    }

    /** Refuses a pair that no browser could talk to, and returns the certificate of the server. */
    public X509Certificate checked() {
        try {
            X509Certificate own = chain()[0];
            PrivateKey key = key(own);
            Signature proof =
                    Signature.getInstance(
                            key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
            proof.initSign(key);
            byte[] signed = proof.sign();
            proof.initVerify(own.getPublicKey());
            if (!proof.verify(signed)) {
                throw new InvalidKeySpecException("it belongs to another certificate");
            }
            return own;
        } catch (CertificateException e) {
            throw new InputException(
                    "--certificate",
                    "it holds no certificate",
                    "give a PEM file, with the server's own certificate first");
        } catch (GeneralSecurityException e) {
            throw new InputException(
                    "--key",
                    "it cannot be used: " + e.getMessage(),
                    "give the certificate's RSA or EC key; convert it with: openssl pkcs8 -topk8 -nocrypt -in KEY");
        }
    }

    /** Returns the SHA-256 fingerprint, as a browser shows it. */
    public String fingerprint() {
        try {
            return HexFormat.ofDelimiter(":")
                    .withUpperCase()
                    .formatHex(AccessFile.sha256(checked().getEncoded()));
        } catch (CertificateException e) {
            throw new IllegalStateException(e);
        }
    }

    HttpServer server(InetSocketAddress address) throws IOException {
        try {
            X509Certificate[] chain = chain();
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("page", key(chain[0]), PASSWORD.toCharArray(), chain);
            KeyManagerFactory keys =
                    KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, PASSWORD.toCharArray());
            SSLContext context = SSLContext.getInstance("TLS");
            // No client is asked for a certificate, so the system's authorities need not be loaded.
            context.init(keys.getKeyManagers(), new TrustManager[0], null);
            HttpsServer server = HttpsServer.create(address, 0);
            server.setHttpsConfigurator(new HttpsConfigurator(context));
            return server;
        } catch (GeneralSecurityException e) {
            throw new IOException("its certificate cannot be used: " + e.getMessage(), e);
        }
    }

    private X509Certificate[] chain() throws CertificateException {
        X509Certificate[] chain =
                CertificateFactory.getInstance("X.509")
                        .generateCertificates(new ByteArrayInputStream(certificate.getBytes(UTF_8)))
                        .toArray(X509Certificate[]::new);
        if (chain.length == 0) {
            throw new CertificateException("there is none");
        }
        return chain;
    }

    private PrivateKey key(X509Certificate own) throws GeneralSecurityException {
        Matcher found = PKCS8.matcher(privateKey);
        if (!found.find()) {
            throw new InvalidKeySpecException("it is not unencrypted PKCS 8 in PEM");
        }
        try {
            return KeyFactory.getInstance(own.getPublicKey().getAlgorithm())
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(
                                    Base64.getMimeDecoder().decode(found.group(1))));
        } catch (IllegalArgumentException e) {
            throw new InvalidKeySpecException("it is damaged", e);
        }
    }

    /** Keeps the key out of any log. */
    @Override
    public String toString() {
        return "a certificate and its key";
    }
}
