// The twin of apps/scheduler.y.
import 'dart:collection';
import 'dart:typed_data';

const deviceB = 0, deviceA = 1, handlerB = 2, handlerA = 3, worker = 4;

enum Kind { device, work }

class Packet {
  final Kind kind;
  int peer, position = 0;
  final data = Int32List(4);
  Packet(this.kind, this.peer);
}

abstract class Behaviour {
  void step(System system, Packet? message);
}

class Idle implements Behaviour {
  int state = 1, remaining;
  Idle(this.remaining);

  @override
  void step(System system, Packet? message) {
    if (remaining == 0) return system.hold();
    remaining--;
    if (state.isEven) {
      state >>= 1;
      system.release(deviceA);
    } else {
      state = (state >> 1) ^ 53256;
      system.release(deviceB);
    }
  }
}

class Worker implements Behaviour {
  int target = handlerA, letter = 0;

  @override
  void step(System system, Packet? message) {
    if (message == null) return system.wait();
    target = target == handlerA ? handlerB : handlerA;
    for (var i = 0; i < message.data.length; i++) {
      message.data[i] = (letter + i) % 26 + 1;
    }
    letter = (letter + message.data.length) % 26;
    message.peer = target;
    message.position = 0;
    system.send(message);
  }
}

class Handler implements Behaviour {
  final jobs = ListQueue<Packet>(), carriers = ListQueue<Packet>();

  @override
  void step(System system, Packet? message) {
    if (message != null) (message.kind == Kind.work ? jobs : carriers).add(message);
    if (jobs.isEmpty) return system.wait();
    final job = jobs.first;
    if (job.position == job.data.length) return system.send(jobs.removeFirst());
    if (carriers.isEmpty) return system.wait();
    system.send(carriers.removeFirst()..position = job.data[job.position++]);
  }
}

class Device implements Behaviour {
  Packet? pending;

  @override
  void step(System system, Packet? message) {
    if (message != null) {
      pending = message;
      system.hold();
    } else if (pending case final packet?) {
      system.send(packet);
      pending = null;
    } else {
      system.wait();
    }
  }
}

class Task {
  final Behaviour behaviour;
  final ListQueue<Packet> queue;
  bool waiting, held = false;
  Task(this.behaviour, [List<Packet> packets = const [], this.waiting = true]) : queue = ListQueue.of(packets);

  bool get isReady => !held && (!waiting || queue.isNotEmpty);
}

class System {
  int current = 0, holds = 0, trace = 0;
  final List<Task> tasks;

  System(int count)
    : tasks = [
        Task(Device()),
        Task(Device()),
        Task(Handler(), List.generate(3, (_) => Packet(Kind.device, deviceB))),
        Task(Handler(), List.generate(3, (_) => Packet(Kind.device, deviceA))),
        Task(Worker(), List.generate(2, (_) => Packet(Kind.work, worker))),
        Task(Idle(count), [], false),
      ];

  void wait() => tasks[current].waiting = true;

  void hold() {
    tasks[current].held = true;
    holds++;
  }

  void release(int id) => tasks[id].held = false;

  void send(Packet message) {
    trace = (trace * 31 + message.peer * 32 + message.position) % 1000003;
    tasks[message.peer].queue.add(message);
    message.peer = current;
  }

  int firstReady() {
    for (var id = 0; id < tasks.length; id++) {
      if (tasks[id].isReady) return id;
    }
    return -1;
  }

  void schedule() {
    while ((current = firstReady()) >= 0) {
      final task = tasks[current];
      final message = task.waiting ? task.queue.removeFirst() : null;
      task.waiting = false;
      task.behaviour.step(this, message);
    }
  }
}

int run(int size) {
  final system = System(size)..schedule();
  return system.holds * 1000003 + system.trace;
}
