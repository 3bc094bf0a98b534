package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.config.DashboardPlan;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.SmallFile;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.Toml;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.tinylog.Logger;

/**
 * Which phones may use the page, and where. {@code myogate access} writes it, and a gateway reads
 * it.
 */
public record AccessFile(PhonePort port, List<PhoneLogin> logins) {
    private static final long FORMAT = 1;
    private static final int MAX_BYTES = 1 << 20;

    private static final Key<Integer> VERSION =
            Key.whole("version", new Range(1, 1e6), "The format");
    private static final Key<String> BIND = Key.text("bind", "The address to listen on");
    private static final Key<Integer> PORT = Key.whole("port", new Range(1, 65_535), "The port");
    private static final Key<String> HOST = Key.text("host", "The name in the QR code").optional();
    private static final Key<String> CERTIFICATE = Key.text("certificate", "PEM").optional();
    private static final Key<String> PRIVATE_KEY = Key.text("private_key", "PEM, in PKCS 8");
    private static final Key<List<Table>> LOGINS = Key.tables("login", "The logins").optional();
    private static final Key<String> NAME = Key.text("name", "Whose it is");
    private static final Key<String> MADE = Key.text("made", "The day on which it was made");
    private static final Key<String> SHA256 = Key.text("sha256", "The hash of its key");

    /** A login. Only its key's hash is kept, so that a copy of the file lets nobody in. */
    public record PhoneLogin(String name, String made, String sha256) {
        public static PhoneLogin withKey(String name, String made, String key) {
            return new PhoneLogin(name, made, hash(key));
        }
    }

    public static AccessFile read(Path file) {
        String text = new String(SmallFile.read(file, MAX_BYTES, "list of logins"), UTF_8);
        Table root = new Table(file.toString(), Path.of(""), "", Toml.parse(text, file.toString()));
        if (root.get(VERSION) > FORMAT) {
            throw root.error(
                    VERSION,
                    "a later myogate wrote this file",
                    "upgrade, or delete it and run myogate access again");
        }
        if (!DashboardPlan.isAddress(root.get(BIND))) {
            throw root.error(BIND, "this is not an IP address", "give 0.0.0.0 for every network");
        }
        TlsIdentity identity =
                root.has(CERTIFICATE)
                        ? new TlsIdentity(root.get(CERTIFICATE), root.get(PRIVATE_KEY))
                        : null;
        return new AccessFile(
                new PhonePort(root.get(BIND), root.get(PORT), root.get(HOST, ""), identity),
                root.get(LOGINS, List.of()).stream()
                        .map(
                                login ->
                                        new PhoneLogin(
                                                login.get(NAME),
                                                login.get(MADE),
                                                login.get(SHA256)))
                        .toList());
    }

    boolean knows(String key) {
        String hash = hash(key);
        return logins.stream().anyMatch(login -> login.sha256().equals(hash));
    }

    private static String hash(String key) {
        return HexFormat.of().formatHex(sha256(key.getBytes(UTF_8)));
    }

    static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Writes it whole or not at all, for the eyes of its folder's owner alone. */
    public void write(Path file) {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        try {
            // A temporary file is private from its first moment.
            Path draft = Files.createTempFile(folder, ".access", "");
            try {
                Files.writeString(
                        draft,
                        toToml(),
                        StandardOpenOption.WRITE,
                        StandardOpenOption.SYNC,
                        LinkOption.NOFOLLOW_LINKS);
                handOver(draft, folder);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                LocalDisk.syncFolderOf(file);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw OutputFiles.unwritable(file, e);
        }
    }

    /** Root sets up access for the service, which runs as a user of its own. */
    private static void handOver(Path draft, Path folder) throws IOException {
        try {
            Files.getFileAttributeView(
                            draft, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                    .setOwner(Files.getOwner(folder));
        } catch (FileSystemException notRoot) {
            Logger.debug("the logins stay this user's: {}", notRoot.getMessage());
        }
    }

    private String toToml() {
        Map<String, Object> root =
                Json.object(
                        VERSION.name(),
                        FORMAT,
                        BIND.name(),
                        port.bind(),
                        PORT.name(),
                        (long) port.port());
        if (!port.host().isEmpty()) {
            root.put(HOST.name(), port.host());
        }
        TlsIdentity identity = port.identity();
        if (identity != null) {
            root.put(CERTIFICATE.name(), identity.certificate());
            root.put(PRIVATE_KEY.name(), identity.privateKey());
        }
        if (!logins.isEmpty()) {
            root.put(LOGINS.name(), logins.stream().map(AccessFile::toTable).toList());
        }
        return Toml.write(root);
    }

    private static Map<String, Object> toTable(PhoneLogin login) {
        return Json.object(
                NAME.name(),
                login.name(),
                MADE.name(),
                login.made(),
                SHA256.name(),
                login.sha256());
    }
}
