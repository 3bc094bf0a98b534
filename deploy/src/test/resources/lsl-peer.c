/* Another LSL program, built on liblsl's own headers, so that it shares nothing with the binding.
 *
 *   send NAME ID FORMAT RATE UNIT [JITTER]   sends until it is killed
 *   receive NAME                             prints the description, then a line for each sample
 *
 * A sender's clock is 0.1% fast. It has three channels: a muscle that works in every second second,
 * an accelerometer, and the sample's true time in milliseconds modulo 100 s, by which any receiver
 * can judge a stamp. Three samples in every 700 are lost. With JITTER, in seconds, each chunk is
 * instead stamped up to that much late, and nothing is lost.
 */
#include <lsl_c.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { WIDTH = 3, CHUNK = 10, MAX_WIDTH = 256 };

static void describe(lsl_xml_ptr list, const char *label, const char *unit, const char *type) {
    lsl_xml_ptr channel = lsl_append_child(list, "channel");
    lsl_append_child_value(channel, "label", label);
    lsl_append_child_value(channel, "unit", unit);
    lsl_append_child_value(channel, "type", type);
}

static int send_stream(int count, char **word) {
    double nominal = atof(word[3]), rate = 1.001 * nominal, jitter = count > 5 ? atof(word[5]) : 0;
    lsl_channel_format_t format = (lsl_channel_format_t)atoi(word[2]);
    lsl_streaminfo info = lsl_create_streaminfo(word[0], "EMG", WIDTH, nominal, format, word[1]);
    lsl_xml_ptr list = lsl_append_child(lsl_get_desc(info), "channels");
    describe(list, "B\xc3\xadzeps <&>", word[4], "EMG");
    describe(list, "tilt", "g", "ACC");
    describe(list, "time", word[4], "EMG");
    lsl_outlet outlet = lsl_create_outlet(info, 0, 60);
    if (!outlet) return 1;
    while (nominal == 0) pause();
    double start = lsl_local_clock(), late = 0;
    for (long n = 0;; n++) {
        double taken = start + n / rate;
        if (n % CHUNK == 0) {
            late = jitter * drand48();
            double wait = taken + CHUNK / rate + late - lsl_local_clock();
            if (wait > 0) usleep((useconds_t)(wait * 1e6));
        }
        double size = fmod(n / rate, 2) < 1.5 ? 10 : 400;
        double values[WIDTH] = {size * (drand48() + drand48() - 1), 1, 1000 * fmod(taken, 100)};
        if (jitter > 0 || n % 700 < 697)
            lsl_push_sample_dtp(outlet, values, taken + late, n % CHUNK == CHUNK - 1);
    }
}

static int receive_stream(const char *name) {
    lsl_streaminfo info;
    int32_t error = 0;
    while (lsl_resolve_byprop(&info, 1, "name", name, 1, 1) < 1) {}
    lsl_inlet inlet = lsl_create_inlet(info, 60, 0, 0);
    int width = lsl_get_channel_count(info);
    info = lsl_get_fullinfo(inlet, LSL_FOREVER, &error);
    if (error || width > MAX_WIDTH) return 1;
    setvbuf(stdout, NULL, _IOLBF, 0);
    puts(lsl_get_xml(info));
    for (;;) {
        if (lsl_get_channel_format(info) == cft_string) {
            char *text;
            double stamp = lsl_pull_sample_str(inlet, &text, 1, LSL_FOREVER, &error);
            if (error) return 0;
            if (stamp == 0) continue;
            printf("@\t%.6f\t%s\n", stamp, text);
            lsl_destroy_string(text);
        } else {
            double values[MAX_WIDTH];
            double stamp = lsl_pull_sample_d(inlet, values, width, LSL_FOREVER, &error);
            if (error) return 0;
            if (stamp == 0) continue;
            printf("@\t%.6f", stamp);
            for (int i = 0; i < width; i++) printf("\t%.9g", values[i]);
            putchar('\n');
        }
    }
}

int main(int count, char **word) {
    if (!getenv("LSLAPICFG") || access(getenv("LSLAPICFG"), R_OK)) {
        fputs("LSLAPICFG must name a file that keeps LSL to this machine\n", stderr);
        return 2;
    }
    if (count >= 7 && !strcmp(word[1], "send")) return send_stream(count - 2, word + 2);
    return count == 3 && !strcmp(word[1], "receive") ? receive_stream(word[2]) : 2;
}
