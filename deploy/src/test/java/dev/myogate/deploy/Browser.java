package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/**
 * A person with headless Chromium, who finds things by their words. All tests share one browser,
 * and each begins without cookies. Screenshots go to target/screenshots.
 */
final class Browser implements AutoCloseable {
    /** A phone is only touched, and a desktop is worked by keyboard alone. */
    enum Device {
        PHONE(390, 750),
        DESKTOP(1280, 760);

        final int width;
        final int height;

        Device(int width, int height) {
            this.width = width;
            this.height = height;
        }
    }

    static final Path AXE = Product.ROOT.resolve(".ci/page/node_modules/axe-core/axe.min.js");
    private static final long PATIENCE_NANOS = 60_000_000_000L;
    private static final int MAX_TABS = 200;

    private static final String FIND =
            """
            const scope = document.querySelector('dialog[open]') ?? document;
            return [...scope.querySelectorAll('a[href], button:enabled, input, summary')].find(each =>
                each.checkVisibility() && [each.ariaLabel, each.title, each.labels?.[0]?.innerText, each.innerText.split('\\n')[0]]
                    .some(words => words?.trim() === arguments[0])) ?? null;
            """;
    private static final String AIM =
            """
            arguments[0].scrollIntoView({block: 'nearest'});
            const box = arguments[0].getBoundingClientRect(), x = box.x + box.width / 2, y = box.y + box.height / 2;
            if (!arguments[0].contains(document.elementFromPoint(x, y))) return null;
            // A slider moves without a click.
            window.landed = arguments[0].type === 'range' || new Promise(resolve => addEventListener('click', event => {
                const hit = arguments[0].contains(event.target);
                if (!hit) { event.preventDefault(); event.stopPropagation(); }
                resolve(hit);
            }, {capture: true, once: true}));
            return {x, y};
            """;
    private static final String AUDIT =
            """
            const dark = matchMedia('(prefers-color-scheme: dark)').matches;
            // The dark page differs only in its colours.
            axe.run({resultTypes: ['violations'], runOnly: dark ? ['color-contrast'] : undefined}).then(result => arguments[0](result.violations
                .filter(each => ['serious', 'critical'].includes(each.impact))
                .map(each => each.id + ': ' + each.nodes[0].html + ' ' + each.nodes[0].failureSummary)));
            """;

    private static final String WORDLESS =
            """
            return [...document.querySelectorAll('[data-tone]:not(:empty)')]
                .filter(each => each.checkVisibility() && !(each.querySelector('svg') && each.textContent))
                .map(each => each.outerHTML);
            """;

    private static ChromeDriver shared;

    private final Device device;
    private final ChromeDriver driver = shared();

    Browser(Device device, String address) {
        this.device = device;
        boolean phone = device == Device.PHONE;
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of(
                        "width",
                        device.width,
                        "height",
                        device.height,
                        "deviceScaleFactor",
                        1,
                        "mobile",
                        phone));
        driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", phone));
        useScheme("light");
        open(address);
    }

    private static synchronized ChromeDriver shared() {
        Product.requireProgram("chromedriver");
        if (shared == null) {
            ChromeOptions options =
                    new ChromeOptions()
                            .addArguments(
                                    "--headless",
                                    "--disable-gpu",
                                    "--disable-dev-shm-usage",
                                    "--disable-background-networking",
                                    "--disable-component-update",
                                    "--no-proxy-server")
                            .addArguments(
                                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
            if (System.getProperty("user.name").equals("root")) {
                options.addArguments("--no-sandbox");
            }
            options.setAcceptInsecureCerts(true);
            shared =
                    new ChromeDriver(
                            new ChromeDriverService.Builder()
                                    .usingDriverExecutable(
                                            Product.program("chromedriver").orElseThrow().toFile())
                                    .build(),
                            options);
            Runtime.getRuntime().addShutdownHook(new Thread(shared::quit));
        }
        return shared;
    }

    void open(String address) {
        driver.get(address);
    }

    Object script(String body, Object... arguments) {
        return driver.executeScript(body, arguments);
    }

    /** Returns the words of the first element that a CSS selector finds, or none. */
    String text(String selector) {
        return String.valueOf(
                script("return document.querySelector(arguments[0])?.innerText ?? ''", selector));
    }

    /** Waits until that element says something. */
    void awaitText(String selector, String words) throws Exception {
        await(selector + " says " + words, () -> text(selector).contains(words));
    }

    /** Waits for a condition, and otherwise fails with what the page says. */
    void await(String what, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new AssertionError(
                        "waited in vain until "
                                + what
                                + "; the page says:\n"
                                + text("body")
                                + scriptErrors());
            }
            Thread.sleep(25);
        }
    }

    /** Waits for the link, button or box with these words, or this label. */
    WebElement control(String words) throws Exception {
        AtomicReference<Object> found = new AtomicReference<>();
        await(words + " is there", () -> found.updateAndGet(none -> script(FIND, words)) != null);
        return (WebElement) found.get();
    }

    boolean hasFocusOn(WebElement control) {
        return control.equals(driver.switchTo().activeElement());
    }

    void press(String words) throws Exception {
        press(words, 1);
    }

    /** Taps a control, or tabs to it and presses Enter, several times in quick succession. */
    void press(String words, int times) throws Exception {
        WebElement control = control(words);
        if (device == Device.PHONE) {
            tap(control, times);
        } else {
            tabTo(control);
            String key =
                    switch (String.valueOf(control.getDomAttribute("type"))) {
                        case "checkbox" -> " ";
                        case "range" -> Keys.ARROW_LEFT.toString();
                        default -> Keys.ENTER.toString();
                    };
            new Actions(driver).sendKeys(key.repeat(times)).perform();
        }
    }

    /** Presses the button that ends a dialog, and waits until that has gone. */
    void conclude(String words) throws Exception {
        press(words);
        await("the dialog closes", () -> script("return document.querySelector('dialog')") == null);
    }

    /** Waits until a button that has just changed its meaning no longer fears a double tap. */
    void hesitate() throws InterruptedException {
        Thread.sleep(850);
    }

    /** Presses a link, and returns the file that the browser saves into a new folder. */
    Path download(String words, Path folder) throws Exception {
        Files.createDirectory(folder);
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior",
                Map.of("behavior", "allow", "downloadPath", folder.toString()));
        press(words);
        await(words + " is saved", () -> !savedIn(folder).isEmpty());
        return savedIn(folder).get(0);
    }

    private static List<Path> savedIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.toString().matches(".*(/\\.[^/]*|\\.crdownload)"))
                    .toList();
        }
    }

    /** Gives a file to a picker, whose own window no test can reach. */
    void upload(String label, Path file) throws Exception {
        control(label).sendKeys(file.toString());
    }

    /** Presses a link that opens a tab, waits for something in it, and closes it. */
    void visit(String words, String selector) throws Exception {
        String home = driver.getWindowHandle();
        press(words);
        await("a tab opens", () -> driver.getWindowHandles().size() > 1);
        driver.getWindowHandles().stream()
                .filter(tab -> !tab.equals(home))
                .forEach(tab -> driver.switchTo().window(tab));
        try {
            await(
                    selector + " is there",
                    () -> script("return document.querySelector(arguments[0])", selector) != null);
        } finally {
            driver.close();
            driver.switchTo().window(home);
        }
    }

    /** Replaces what a box holds. */
    void type(String label, String text) throws Exception {
        WebElement box = control(label);
        if (device == Device.PHONE) {
            tap(box, 1);
        } else {
            tabTo(box);
        }
        await(label + " has the focus", () -> hasFocusOn(box));
        script("arguments[0].select()", box);
        driver.executeCdpCommand("Input.insertText", Map.of("text", text));
    }

    /** Like a person, it aims again if the control moves from under its finger. */
    private void tap(WebElement control, int times) throws Exception {
        await(
                "a tap reaches its control",
                () -> {
                    Object centre = script(AIM, control);
                    for (int i = 0; centre != null && i < times; i++) {
                        touch("touchStart", List.of(centre));
                        touch("touchEnd", List.of());
                    }
                    return centre != null && (Boolean) script("return window.landed ?? true");
                });
    }

    private void touch(String type, List<Object> points) {
        driver.executeCdpCommand(
                "Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
    }

    void tabTo(WebElement control) {
        boolean back =
                (Boolean)
                        script(
                                "return !!(arguments[0].compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING)",
                                control);
        for (int tabs = 0; !hasFocusOn(control); tabs++) {
            assertThat(tabs).as("presses of Tab").isLessThan(MAX_TABS);
            Map<String, Object> key =
                    Map.of(
                            "type",
                            "rawKeyDown",
                            "key",
                            "Tab",
                            "windowsVirtualKeyCode",
                            9,
                            "modifiers",
                            back ? 8 : 0);
            driver.executeCdpCommand("Input.dispatchKeyEvent", key);
        }
    }

    boolean isShown(String selector) {
        return (Boolean)
                script("return document.querySelector(arguments[0]).checkVisibility()", selector);
    }

    /** Returns whether all of an element can be seen without scrolling. */
    boolean isInSight(String selector) {
        return (Boolean)
                script(
                        """
                        const element = document.querySelector(arguments[0]), box = element.getBoundingClientRect();
                        return [box.top + 1, box.bottom - 1].every(y => element.contains(document.elementFromPoint(box.x + box.width / 2, y)));
                        """,
                        selector);
    }

    /**
     * Photographs the page, on a phone in the dark too, and fails if it is too wide or hard to use.
     */
    void inspect(String name) throws Exception {
        for (String scheme : device == Device.PHONE ? List.of("dark", "light") : List.of("light")) {
            useScheme(scheme);
            assertThat(seriousViolations()).as(name + ", " + scheme).isEmpty();
            photograph(name + "-" + scheme);
        }
        assertThat(script(WORDLESS))
                .as(name + " has states without shape or words")
                .isEqualTo(List.of());
        assertThat(
                        script(
                                "return [...document.querySelectorAll('html, main, dialog')].some(each => each.scrollWidth > each.clientWidth)"))
                .as(name + " scrolls sideways")
                .isEqualTo(false);
    }

    private void useScheme(String scheme) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of(
                        "features",
                        List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    /** The checker comes from npm, which only CI must have. */
    List<String> seriousViolations() throws IOException {
        if (!Files.exists(AXE) && !"true".equals(System.getenv("CI"))) {
            System.err.println("skipped: axe-core is absent; run npm ci in .ci/page");
            return List.of();
        }
        if (script("return window.axe ? 1 : null") == null) {
            driver.executeCdpCommand(
                    "Runtime.evaluate", Map.of("expression", Files.readString(AXE)));
        }
        List<String> found = new ArrayList<>();
        ((List<?>) driver.executeAsyncScript(AUDIT)).forEach(each -> found.add(each.toString()));
        return found;
    }

    void photograph(String name) throws IOException {
        Path folder = Files.createDirectories(Product.ROOT.resolve("deploy/target/screenshots"));
        Map<String, Object> shot =
                driver.executeCdpCommand(
                        "Page.captureScreenshot", Map.of("optimizeForSpeed", true));
        Files.write(
                folder.resolve(device.name().toLowerCase(Locale.ROOT) + "-" + name + ".png"),
                Base64.getDecoder().decode((String) shot.get("data")));
    }

    /** A request that fails is the gateway's doing, and no error of the page's. */
    private List<String> scriptErrors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .filter(entry -> entry.getLevel().getName().equals("SEVERE"))
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("Failed to load resource"))
                .toList();
    }

    /** Fails if the page's script has thrown anything. */
    @Override
    public void close() {
        driver.get("about:blank");
        assertThat(scriptErrors()).isEmpty();
    }
}
