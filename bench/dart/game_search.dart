// The twin of apps/game-search.y.
import 'dart:typed_data';

const width = 7, height = 6, lookahead = 5, win = 100000;
const columnOrder = [3, 2, 4, 1, 5, 0, 6];
const directions = [(1, 0), (0, 1), (1, 1), (1, -1)];

final weights = Int32List.fromList([
  for (var i = 0; i < width * height; i++) ((4 - (i % width - 3).abs()) * (3.5 - (i ~/ width - 2.5).abs())).toInt(),
]);

class Board {
  final cells = Int32List(width * height);
  final heights = Int32List(width);
  int player = 1;

  int at(int x, int y) => x >= 0 && x < width && y >= 0 && y < height ? cells[y * width + x] : 0;

  List<int> moves() => [
    for (final x in columnOrder)
      if (heights[x] < height) x,
  ];

  void play(int x) {
    cells[heights[x]++ * width + x] = player;
    player = -player;
  }

  void undo(int x) {
    cells[--heights[x] * width + x] = 0;
    player = -player;
  }

  int streak(int x, int y, int dx, int dy) {
    var count = 0;
    while (at(x += dx, y += dy) == player) {
      count++;
    }
    return count;
  }

  bool isWinning(int x) {
    final y = heights[x];
    for (final (dx, dy) in directions) {
      if (streak(x, y, dx, dy) + streak(x, y, -dx, -dy) >= 3) return true;
    }
    return false;
  }

  int evaluate() {
    final worth = weights;
    var total = 0;
    for (var i = 0; i < cells.length; i++) {
      total += cells[i] * worth[i];
    }
    return player * total;
  }
}

class Choice {
  int move, score, nodes = 1;
  Choice(this.move, this.score);
}

Choice search(Board board, int depth, int alpha, int beta) {
  if (depth == 0) return Choice(-1, board.evaluate());
  final moves = board.moves();
  if (moves.isEmpty) return Choice(-1, 0);
  for (final move in moves) {
    if (board.isWinning(move)) return Choice(move, win + depth);
  }

  final best = Choice(moves[0], alpha);
  for (final move in moves) {
    if (best.score >= beta) break;
    board.play(move);
    final reply = search(board, depth - 1, -beta, -best.score);
    board.undo(move);
    best.nodes += reply.nodes;
    if (-reply.score > best.score) {
      best.move = move;
      best.score = -reply.score;
    }
  }
  return best;
}

Board opening(int game) => Board()
  ..play(game % width)
  ..play(game ~/ width % width);

int run(int size) {
  var game = 0, total = 0;
  var board = opening(0);
  for (var i = 0; i < size; i++) {
    final Choice(:move, :score, :nodes) = search(board, lookahead, -2 * win, 2 * win);
    total = (total * 31 + move + score + nodes) % 1000003;
    if (move < 0 || board.isWinning(move)) {
      board = opening(++game);
    } else {
      board.play(move);
    }
  }
  return total;
}
