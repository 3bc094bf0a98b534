package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.printable;
import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.DashboardPlan;
import dev.myogate.runtime.gateway.StdoutReader;
import dev.myogate.runtime.settings.Secrets;
import dev.myogate.runtime.settings.SmallFile;
import dev.myogate.runtime.web.AccessFile;
import dev.myogate.runtime.web.AccessFile.PhoneLogin;
import dev.myogate.runtime.web.PhonePort;
import dev.myogate.runtime.web.TlsIdentity;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
        name = "access",
        description = {
            "Let a phone use the page: make a login, and print its QR code.",
            "It lasts until it is revoked. A running gateway takes it up at once."
        },
        footer = {"%nExample:", "  myogate access bedside.toml --name \"Ward phone\" --https"})
final class AccessCommand implements Callable<Integer> {
    private static final int MAX_LOGINS = 100, MAX_NAME = 60, KEY_BYTES = 16, MAX_PEM = 1 << 20;
    private static final int USUAL_PORT = 8751, MAX_PORT = 65_535;
    private static final String HOST_NAME =
            "([a-z0-9][a-z0-9-]{0,62}\\.){0,8}[a-z0-9][a-z0-9-]{0,62}";

    @ParentCommand Main main;
    @Spec CommandSpec spec;

    @Parameters(
            paramLabel = "CONFIG",
            arity = "0..1",
            description = "The gateway's config; the service's by default.")
    Path config = Path.of("/etc/myogate/myogate.toml");

    @Option(names = "--name", paramLabel = "TEXT", description = "Whose login it is.")
    @Nullable String name;

    @Option(names = "--list", description = "List the logins, and make none.")
    boolean list;

    @Option(
            names = "--revoke",
            paramLabel = "NAME",
            description = "End that login, or with all, every one.")
    @Nullable String revoke;

    @Option(
            names = "--https",
            negatable = true,
            description = "Encrypt, with a certificate that is made here.")
    @Nullable Boolean https;

    @Option(
            names = "--certificate",
            paramLabel = "PEM",
            description = "Encrypt with your own certificate.")
    @Nullable Path certificate;

    @Option(names = "--key", paramLabel = "PEM", description = "That certificate's private key.")
    @Nullable Path privateKey;

    @Option(
            names = "--host",
            paramLabel = "NAME",
            description = "The name or address for the QR code.")
    @Nullable String host;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Serve phones on this address alone; on every network by default.")
    @Nullable String bind;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The phones' port; the page's plus 1 by default.")
    @Nullable Integer port;

    @Override
    public Integer call() {
        DashboardPlan page = Config.load(config).surroundings().dashboard();
        Path file = page.accessFile();
        if (file == null || !page.isEnabled()) {
            throw new InputException(
                    config.toString(),
                    "this config serves no page",
                    "name a file with dashboard.enabled = true");
        }
        if (!Files.isWritable(file.toAbsolutePath().resolveSibling("."))) {
            throw new InputException(
                    file.toString(),
                    "this user cannot keep logins there",
                    "for the service, use sudo; otherwise set dashboard.access_file");
        }
        AccessFile access = Files.notExists(file) ? nobodyYet(page) : AccessFile.read(file);
        PrintWriter out = spec.commandLine().getOut();
        if (revoke != null) {
            access = without(access, revoke);
            access.write(file);
            Reach.refresh(page.address());
        }
        if (list || revoke != null) {
            out.println(
                    access.logins().isEmpty() ? "No phone has a login." : "These have a login:");
            access.logins()
                    .forEach(
                            login ->
                                    out.println(
                                            "  " + printable(login.made() + "  " + login.name())));
        } else {
            grant(access, file, page, out);
        }
        return 0;
    }

    private static AccessFile nobodyYet(DashboardPlan page) {
        int own = page.address().getPort();
        return new AccessFile(
                new PhonePort(
                        "0.0.0.0", (own == 0 || own == MAX_PORT) ? USUAL_PORT : own + 1, "", null),
                List.of());
    }

    private static AccessFile without(AccessFile access, String revoked) {
        if (!revoked.equals("all") && !has(access, revoked)) {
            throw new InputException(
                    "--revoke",
                    "no login is called " + quote(revoked),
                    "see their names with --list");
        }
        return new AccessFile(
                access.port(),
                access.logins().stream()
                        .filter(login -> !revoked.equals("all") && !login.name().equals(revoked))
                        .toList());
    }

    private static boolean has(AccessFile access, String wanted) {
        return access.logins().stream().anyMatch(login -> login.name().equals(wanted));
    }

    private void grant(AccessFile access, Path file, DashboardPlan page, PrintWriter out) {
        String owner = newName(access);
        PhonePort plain = chosenPort(access.port(), page);
        List<String> names = Reach.namesOf(plain);
        PhonePort phones =
                new PhonePort(
                        plain.bind(),
                        plain.port(),
                        plain.host(),
                        identity(access.port().identity(), names));
        byte[] random = new byte[KEY_BYTES];
        new SecureRandom().nextBytes(random);
        String key = HexFormat.of().formatHex(random);
        List<PhoneLogin> logins = new ArrayList<>(access.logins());
        logins.add(
                PhoneLogin.withKey(owner, LocalDate.now(ZoneId.systemDefault()).toString(), key));
        new AccessFile(phones, logins).write(file);

        // A browser sends no fragment, so the key reaches no proxy's log.
        String link = phones.url(names.get(0)) + "#key=" + key;
        out.print(QrText.of(link, main.reader == StdoutReader.TERMINAL));
        out.println("Scan this with a phone on the same network, or open:\n  " + link);
        names.stream()
                .skip(1)
                .forEach(other -> out.println("  " + phones.url(other) + "#key=" + key));
        out.println(
                "Whoever has the code gets in, until you revoke the login "
                        + quote(owner)
                        + " with --revoke.");
        TlsIdentity identity = phones.identity();
        out.println(
                identity == null
                        ? "The traffic is not encrypted. On a network that others use, add --https."
                        : "If the phone warns of the certificate, go on only if its SHA-256 is\n  "
                                + identity.fingerprint());
        OptionalInt served = Reach.refresh(page.address());
        out.println(
                served.isEmpty()
                        ? "The gateway did not answer. The code works once it is started, or restarted."
                        : served.getAsInt() == phones.port()
                                ? "The gateway is ready for it."
                                : "The gateway has not opened port "
                                        + phones.port()
                                        + ". See its log, and check that it runs this config.");
    }

    private String newName(AccessFile access) {
        int number = 1;
        while (has(access, "phone " + number)) {
            number++;
        }
        String wanted = requireNonNullElse(name, "phone " + number).strip();
        if (wanted.isEmpty()
                || wanted.length() > MAX_NAME
                || wanted.equals("all")
                || has(access, wanted)) {
            throw new InputException(
                    "--name",
                    quote(wanted) + " is taken, empty or too long",
                    "give another of up to "
                            + MAX_NAME
                            + " characters, or revoke that login first");
        }
        if (access.logins().size() >= MAX_LOGINS) {
            throw new InputException(
                    "myogate access", "there are " + MAX_LOGINS + " logins already", "revoke some");
        }
        return wanted;
    }

    private PhonePort chosenPort(PhonePort before, DashboardPlan page) {
        PhonePort chosen =
                new PhonePort(
                        requireNonNullElse(bind, before.bind()),
                        requireNonNullElse(port, before.port()),
                        requireNonNullElse(host, before.host()).toLowerCase(Locale.ROOT),
                        null);
        if (chosen.port() < 1
                || chosen.port() > MAX_PORT
                || chosen.port() == page.address().getPort()) {
            throw new InputException(
                    "--port",
                    chosen.port() + " cannot be the phones' port",
                    "give 1 to 65535, and not dashboard.port");
        }
        if (!DashboardPlan.isAddress(chosen.bind()) || chosen.address().isUnresolved()) {
            throw new InputException(
                    "--bind",
                    quote(chosen.bind()) + " is not an IP address",
                    "give 0.0.0.0 for every network");
        }
        if (!(chosen.host().isEmpty()
                || chosen.host().matches(HOST_NAME)
                || DashboardPlan.isAddress(chosen.host()))) {
            throw new InputException(
                    "--host",
                    quote(chosen.host()) + " is not a host's name",
                    "give one such as " + Secrets.hostName() + ".local");
        }
        return chosen;
    }

    /**
     * Keeps a certificate while it lasts, so that the phones which accepted it are not asked again.
     */
    private @Nullable TlsIdentity identity(@Nullable TlsIdentity before, List<String> names) {
        if (certificate != null && privateKey != null) {
            TlsIdentity own = new TlsIdentity(pem(certificate), pem(privateKey));
            own.checked();
            return own;
        }
        if (certificate != null || privateKey != null) {
            throw new InputException("--certificate", "it and --key go together", "give both");
        }
        if (!requireNonNullElse(https, before != null)) {
            return null;
        }
        return (before != null && before.checked().getNotAfter().toInstant().isAfter(Instant.now()))
                ? before
                : TlsIdentity.selfSigned(names);
    }

    private static String pem(Path file) {
        return new String(SmallFile.read(file, MAX_PEM, "PEM file"), UTF_8);
    }
}
