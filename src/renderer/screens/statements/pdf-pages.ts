// The legacy build also runs in a browser that is a year or two old.
import { getDocument, GlobalWorkerOptions, PDFWorker } from 'pdfjs-dist/legacy/build/pdf.mjs';
import PdfWorker from 'pdfjs-dist/legacy/build/pdf.worker.mjs?worker';

export interface PageImage {
  canvas: HTMLCanvasElement;
  /** For screen readers. */
  text: string;
}

let worker: PDFWorker | undefined;

/** Draws each page of a PDF at `widthPixels`. */
export async function drawPages(pdf: Uint8Array, widthPixels: number): Promise<PageImage[]> {
  GlobalWorkerOptions.workerPort ??= new PdfWorker();
  worker ??= PDFWorker.create({ port: GlobalWorkerOptions.workerPort });
  // The worker takes the buffer over. The content security policy allows neither WebAssembly nor `eval`.
  const loading = getDocument({ data: pdf.slice(), worker, useWasm: false, isEvalSupported: false });
  try {
    const loaded = await loading.promise;
    const pages: PageImage[] = [];
    for (let number = 1; number <= loaded.numPages; number++) {
      const page = await loaded.getPage(number);
      const viewport = page.getViewport({ scale: widthPixels / page.getViewport({ scale: 1 }).width });
      const canvas = document.createElement('canvas');
      [canvas.width, canvas.height] = [widthPixels, Math.round(viewport.height)];
      await page.render({ canvas, viewport }).promise;
      const { items } = await page.getTextContent();
      pages.push({ canvas, text: items.map((item) => ('str' in item ? item.str : '')).join(' ') });
    }
    return pages;
  } finally {
    await loading.destroy();
  }
}
