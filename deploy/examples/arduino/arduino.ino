// Prints A0 and A1 a thousand times a second, for arduino.toml.
// A row is at most 10 bytes, and 115200 baud carries 11.5 in a millisecond.
const unsigned long PERIOD_MICROS = 1000;
unsigned long due;

void setup() {
  Serial.begin(115200);
  due = micros();
}

void loop() {
  // Counting from the last deadline, and not from now, keeps the rate from drifting.
  if ((long)(micros() - due) < 0) return;
  due += PERIOD_MICROS;
  Serial.print(analogRead(A0));
  Serial.print(',');
  Serial.print(analogRead(A1));
  Serial.print('\n');
}
