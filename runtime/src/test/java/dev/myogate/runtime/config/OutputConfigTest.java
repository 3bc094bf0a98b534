package dev.myogate.runtime.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputConfigTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "output = [{type = 'mqtt', broker = 'tcp://me:secret@ward'}] | not a broker's address",
                "output = [{type = 'mqtt', broker = 'tcp://ward', password = 'secret'}] | unknown key",
                "output = [{type = 'mqtt', broker = 'tcp://ward', topic = 'beds/#'}] | cannot be published",
                "output = [{type = 'mqtt', broker = 'tcp://ward', ca_file = 'ca.pem'}] | does not use TLS",
                "output = [{type = 'osc', port = 9000, address = '/a b'}] | not an OSC address",
                "output = [{type = 'udp', port = 1}, {type = 'udp', port = 1}] | an earlier output",
                "output = [{type = 'gpio', pin = 17}] | nothing would drive it",
                "output = [{type = 'gpio', pwm = 0}];[detector] | nothing would drive it",
                "output = [{type = 'gpio', pin = 4, gesture = 'open'}];[detector] | knows no gestures",
                "output = [{type = 'serial', port = 'x', baud = 1200, on = 'switch on'}];[detector] | too slow",
                "dashboard = {bind = 'example'} | not an IP address",
                "quality = {stop_on = ['noise']} | unknown"
            })
    void mistakesAreNamedAndSecretsAreNot(String text, String words) {
        assertThatThrownBy(() -> Config.parse(text.replace(';', '\n'), "test").livePlan(1000))
                .hasMessageContaining(words)
                .hasMessageNotContaining("secret");
    }

    @Test
    void anyAddressButLoopbackNeedsAToken() {
        assertThat(
                        Config.parse("", "test")
                                .surroundings()
                                .dashboard()
                                .address()
                                .getAddress()
                                .isLoopbackAddress())
                .isTrue();
        assertThatThrownBy(
                        Config.parse("dashboard = {bind = '0.0.0.0'}", "test")
                                        .surroundings()
                                        .dashboard()
                                ::token)
                .hasMessageContaining("needs a token");
    }
}
