// Works out a month's pay for `size` employees from their shifts, with overtime and tax bands, and prints slips and team totals.
{
  bits = import("bits"),
  list = import("list"),
  math = import("math"),
  string = import("string"),

  // A seeded generator: the number below `limit` that is drawn for `key`.
  random(key, limit) = {
    mixed = bits.multiply(key + 3222, 2654435761),
    math.floor(bits.multiply(bits.xor(mixed, bits.shiftRight(mixed, 15)), 2246822519) / 4294967296 * limit),
  },

  pick(items, key) = items.at(random(key, items.length)),

  syllables = "ba re mi to sun ka lo ver di an pel or st qui ne th".words(),
  makeWord(id) = list.generate(1 + random(id * 5, 4), {(i) = pick(syllables, id * 5 + i + 1)}).join(),

  hash(text) = text.chars().fold(0, {(total, c) = (total * 31 + c.codeAt(0)) % 1000003}),

  bands = [
    Band{from = 0, to = 100000, percent = 0},
    Band{from = 100000, to = 300000, percent = 20},
    Band{from = 300000, to = math.infinity, percent = 40},
  ],

  Salaried(monthly) = Salaried{gross(shifts) = monthly},
  Commission(base, perShift) = Commission{gross(shifts) = base + perShift * shifts.length},
  Hourly(rate) = Hourly{
    weekPay(minutes) = math.div((minutes + math.max(0, minutes - 2400) / 2) * rate, 60),
    gross(shifts) =
      shifts.groupBy({(s) = math.div(s.day, 7)}).values().sumBy({(week) = weekPay(week.sumBy({(s) = s.minutes}))}),
  },

  employee(n) = Employee{
    name = makeWord(n),
    team = pick(["sales", "store", "office", "drivers", "kitchen"], n * 40),
    contract = if(
      n % 4 == 0, Salaried(250000 + random(n, 300000)),
      n % 4 == 1, Commission(120000, random(n, 9000)),
      Hourly(1200 + random(n, 2000)),
    ),
    shifts = list.generate(28, {(d) = Shift{day = d, minutes = 60 * random(n * 40 + d + 1, 12)}}).filter({
      (s) = s.minutes >= 180,
    }),
  },

  taxOn(pay) = bands.sumBy({(b) = math.div(math.max(0, math.min(pay, b.to) - b.from) * b.percent, 100)}),

  slip(e) = Slip{
    name = e.name,
    team = e.team,
    gross = e.contract.gross(e.shifts),
    pension = math.div(gross, 20),
    tax = taxOn(gross - pension),
    net = gross - pension - tax,
  },

  money(cents) = string.fixed(cents / 100, 2).padStart(12),

  run(size) = {
    slips = list.generate(size, employee).map(slip),
    lines = slips.map({(s) = `${s.name.padEnd(14)}${money(s.gross)}${money(s.tax)}${money(s.net)}`}),
    totals = slips.groupBy({(s) = s.team}).entries().map({(e) = e.key + money(e.value.sumBy({(s) = s.gross}))}),
    hash(lines.concat(totals).join(`\n`)),
  },
}
