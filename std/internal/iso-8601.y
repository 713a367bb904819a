// Reads ISO 8601 calendar dates and times. Any part that is wrong is NaN, and so then is the sum.
{
  calendar = import("./calendar.y"),

  wrong = 0 / 0,

  peek(text, at) = if(at < text.length, native.codeAt(text, at), -1),
  isDigit(code) = code >= 48 && code <= 57,
  isSign(code) = code == 43 || code == 45 || code == 8722,
  signOf(code) = if(code == 43, 1, -1),

  digits(text, at, count) = digitsFrom(0, text, at, at + count),

  digitsFrom(total, text, at, end) = if(
    at >= end, total,
    isDigit(peek(text, at)), digitsFrom(10 * total + peek(text, at) - 48, text, at + 1, end),
    wrong,
  ),

  twoDigits(text, at, most) = {number = digits(text, at, 2), if(number <= most, number, wrong)},

  digitsEnd(text, at) = if(isDigit(peek(text, at)), digitsEnd(text, at + 1), at),

  midnight(year, month, day) = if(calendar.exists(year, month, day), calendar.midnight(year, month, day), wrong),

  // `-03-01`, `0301`, or `-03` with nothing after it.
  afterYear(text, at, year) = if(
    peek(text, at) != 45, midnight(year, digits(text, at, 2), digits(text, at + 2, 2)) + afterDate(text, at + 4),
    at + 3 == text.length, midnight(year, digits(text, at + 1, 2), 1),
    peek(text, at + 3) != 45, wrong,
    midnight(year, digits(text, at + 1, 2), digits(text, at + 4, 2)) + afterDate(text, at + 6),
  ),

  afterDate(text, at) = {
    code = peek(text, at),
    if(code < 0, 0, code == 84 || code == 116 || code == 32, clock(text, at + 1), wrong),
  },

  // `12:30`, `12:30:05` or `12:30:05.25`, or the same with no colons. `24:00` is the end of the day.
  clock(text, at) = {
    gap = if(peek(text, at + 2) == 58, 1, 0),
    minutesEnd = at + 4 + gap,
    hasSeconds = if(gap == 1, peek(text, minutesEnd) == 58, isDigit(peek(text, minutesEnd))),
    secondsEnd = if(hasSeconds, minutesEnd + 2 + gap, minutesEnd),
    hasFraction = hasSeconds && (peek(text, secondsEnd) == 46 || peek(text, secondsEnd) == 44),
    end = if(hasFraction, digitsEnd(text, secondsEnd + 1), secondsEnd),
    ms = 3600000 * digits(text, at, 2) + 60000 * twoDigits(text, minutesEnd - 2, 59)
      + if(hasSeconds, 1000 * twoDigits(text, secondsEnd - 2, 59), 0)
      + if(hasFraction, fraction(text, secondsEnd + 1, end - secondsEnd - 1), 0),
    if(ms <= 86400000, ms - offset(text, if(peek(text, end) == 32, end + 1, end)), wrong),
  },

  // In whole milliseconds.
  fraction(text, at, count) =
    if(count == 0, wrong, count < 3, digits(text, at, count) * if(count == 1, 100, 10), digits(text, at, 3)),

  // The rest of the text: nothing, `Z`, `UTC`, `+02`, `+0200` or `+02:00`.
  offset(text, at) = {
    code = peek(text, at),
    length = text.length - at,
    if(
      length == 0 || length == 1 && (code == 90 || code == 122) || length == 3 && text.endsWith("UTC"), 0,
      !isSign(code), wrong,
      signOf(code) * 60000
        * (
          60 * twoDigits(text, at + 1, 23) + if(
            length == 3, 0,
            length == 5 || length == 6 && peek(text, at + 3) == 58, twoDigits(text, text.length - 2, 59),
            wrong,
          )
        ),
    ),
  },

  exports = {
    // A year has four digits, or a sign and six.
    parse(text) = if(
      !isSign(peek(text, 0)), afterYear(text, 4, digits(text, 0, 4)),
      afterYear(text, 7, signOf(peek(text, 0)) * digits(text, 1, 6)),
    ),
  },
}.exports
