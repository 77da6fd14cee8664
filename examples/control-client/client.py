"""A bench that Wearout's agent controls. Usage: client.py PORT CYCLES

Replace run_turn with the calls to your own hardware.
"""

import math
import socket
import sys
import time


def run_turn(t_on_s, current_a, period_s):
    """Heats one device and returns its sample lines. This one is invented, with a single time constant."""
    rise_k = 0.04 * current_a**2 * (1 - math.exp(-t_on_s / 0.4))
    lines = [f"on {t_on_s * i / 10} 2.5 {current_a}" for i in range(1, 11)]
    for after_s in (1e-4, 1e-3, 1e-2, 0.1, 1, period_s - t_on_s):
        tj_c = 25 + rise_k * math.exp(-after_s / 0.3)
        lines.append(f"off {t_on_s + after_s} {0.620 - 0.002 * (tj_c - 25)}")
    return lines


def ask(port, lines, tries=60):
    """Sends a request and returns the answer's fields. Sending it twice does no harm."""
    for _ in range(tries):
        try:
            with socket.create_connection(("127.0.0.1", port), timeout=30) as agent:
                agent.sendall("".join(line + "\n" for line in lines).encode())
                answer = agent.makefile(encoding="utf-8").readline()
        except OSError:
            answer = ""
        if answer.endswith("\n"):
            print(answer.strip())
            fields = answer.partition(" message=")[0].split()[1:]
            return dict(field.split("=") for field in fields)
        time.sleep(1)
    sys.exit(f"No agent answers on port {port}.")


def main(port, last_cycle):
    answer = ask(port, ["next"])
    while answer["devices"] and int(answer["cycle"]) <= last_cycle:
        cycle = answer["cycle"]
        lines = [f"cycle {cycle}"]
        for device, t_on_s, current_a in zip(*(answer[key].split(",") for key in ("devices", "t_on_s", "current_a"))):
            lines += [f"device {device} case_c=25"] + run_turn(float(t_on_s), float(current_a), float(answer["period_s"]))
        answer = ask(port, lines + ["done"])
        if answer["cycle"] == cycle:
            sys.exit(f"Cycle {cycle} was not stored, so the bench stops.")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(int(sys.argv[1]), int(sys.argv[2]))
