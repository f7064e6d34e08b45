// Reads what `summary.rs`, `ladder.rs` and `payload.rs` wrote into the page.

/**
 * @typedef {object} Scale
 * @property {number} communities
 * @property {number} entropy
 * @property {number} modularity
 * @property {number | null} persistence
 * @property {number} evidence
 * @property {boolean} isUndivided Whether the communities are just the connected components.
 * @property {boolean} couldBeChance Whether a random graph can be divided about as well.
 */

/**
 * @typedef {object} Rung
 * @property {number} communities
 * @property {number} persistence
 * @property {number} modularity
 * @property {number} coverage
 * @property {number} lifetime
 * @property {number} density
 * @property {number} evidence In bits.
 * @property {number | null} score Null if the rung does not count.
 */

/**
 * @typedef {object} Rule The constants of --auto's rule.
 * @property {number} leastModularity As a share of the highest.
 * @property {number} cliqueDensity
 * @property {number} cliqueLifetime
 * @property {number} firmLifetime
 */

/**
 * @typedef {object} Outcome
 * @property {number} best The rung that scores highest.
 * @property {number | null} byEvidence The rung that took its place, for having the most evidence.
 * @property {number} chosen
 * @property {boolean} hasStart
 * @property {Kept | null} kept Null if the communities were no better than chance.
 */

/**
 * @typedef {object} Kept
 * @property {number} rung The chosen one, or a coarser one if that was no better than chance.
 * @property {number} moved How many communities there were after the last moves.
 * @property {number} communities How many --min-size left of them.
 */

/**
 * @typedef {object} Ladder That of the largest component.
 * @property {Rule} rule
 * @property {Rung[]} rungs From the finest up.
 * @property {boolean} byCliques Whether only rungs of cliques were scored.
 * @property {Outcome | null} outcome Null if no rung was tried.
 * @property {number} nodes Of the component.
 * @property {string} hub The name of its node with the most neighbours.
 * @property {number} components Of the graph.
 */

/**
 * @typedef {object} Summary
 * @property {string} format
 * @property {"directed" | "undirected"} direction
 * @property {string | null} weightColumn
 * @property {number} weightUnit
 * @property {boolean} isWeighted Whether the weights are the file's, or those of scaled layers.
 * @property {[name: string, share: number][]} layers
 * @property {string[]} notes
 * @property {string | null} hint
 * @property {number} nodes
 * @property {number} edges
 * @property {number} linkedPairs
 * @property {number} weightlessEdges
 * @property {number} negativeEdges The page holds only their number at each node.
 * @property {boolean} isSample Whether the page holds only some of the edges.
 * @property {number | null} overlappingNodes
 * @property {"entropy" | "paper" | "resolution" | "modularity" | "auto" | "typicalSize" | "like" | "count" | "level" | "bestLevel" | "update"} choice
 * @property {number} chosen The level of the run's communities.
 * @property {Scale[]} scales By level, from the finest up.
 * @property {number | null} autoLevel The level that --auto chose, if it ran.
 * @property {Ladder | null} ladder
 * @property {string[]} colours
 */

/** @typedef {Awaited<ReturnType<typeof unpack>>} Payload */

/** The part of postcard's wire format that the payload uses. */
class Postcard {
  /** @param {ArrayBuffer} buffer */
  constructor(buffer) {
    this.view = new DataView(buffer);
    this.offset = 0;
  }

  varint() {
    let value = 0;
    for (let place = 1; ; place *= 128) {
      const byte = this.view.getUint8(this.offset++);
      value += (byte & 127) * place;
      if (byte < 128) return value;
    }
  }

  text() {
    const length = this.varint();
    this.offset += length;
    const bytes = new Uint8Array(this.view.buffer, this.offset - length, length);
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  }

  unsigned() {
    return new Uint32Array(this.varint()).map(() => this.varint());
  }

  signed() {
    return new Int32Array(this.varint()).map(() => {
      const zigzag = this.varint();
      return zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
    });
  }

  floats() {
    return new Float32Array(this.varint()).map(() => {
      this.offset += 4;
      return this.view.getFloat32(this.offset - 4, true);
    });
  }
}

/** @param {string} base64 */
export async function unpack(base64) {
  const binary = atob(base64);
  const deflated = new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  const inflated = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  const read = new Postcard(await new Response(inflated).arrayBuffer());
  return {
    names: read.text(),
    nameLengths: read.unsigned(),
    levels: Array.from({ length: read.varint() }, () => ({
      ids: read.unsigned(),
      sizes: read.unsigned(),
      conductances: read.floats(),
    })),
    standingSteps: Array.from({ length: read.varint() }, () => read.signed()),
    links: {
      counts: read.unsigned(),
      steps: read.signed(),
      edges: read.unsigned(),
      weights: read.floats(),
    },
    overlap: { nodes: read.unsigned(), communities: read.unsigned(), strengths: read.floats() },
    foes: read.unsigned(),
  };
}
