export interface Circle {
  kind: "circle";
  radius: number;
}

export class Square {
  readonly kind = "square";
  side = 1;
}

/** @geci visitor */
export type Shape = Circle | Square;

//<editor-fold id="visitor" for="Shape">
export interface ShapeVisitor<Result> {
  circle(node: Circle): Result;
  square(node: Square): Result;
}

export function visitShape<Result>(node: Shape, visitor: ShapeVisitor<Result>): Result {
  switch (node.kind) {
    case "circle":
      return visitor.circle(node);
    case "square":
      return visitor.square(node);
  }
}
//</editor-fold>
