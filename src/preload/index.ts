import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { type Bridge, CHANNELS, type Command } from './bridge.ts';

// Listeners never see Electron's event object, which would hand them `ipcRenderer` itself.
const bridge: Bridge = {
  call: (name, inputJson) => ipcRenderer.invoke(CHANNELS.call, { name, inputJson }),
  onEvent(listener) {
    ipcRenderer.on(CHANNELS.event, (_event, eventJson: string) => listener(eventJson));
  },
  onCommand(listener) {
    ipcRenderer.on(CHANNELS.command, (_event, command: Command) => listener(command));
    void ipcRenderer.invoke(CHANNELS.ready);
  },
  showState: (state) => void ipcRenderer.invoke(CHANNELS.state, state),
  pickPaths: (request) => ipcRenderer.invoke(CHANNELS.pickPaths, request),
  saveBytes: (name, bytes) => ipcRenderer.invoke(CHANNELS.saveBytes, { name, bytes }),
  reveal: (path) => ipcRenderer.invoke(CHANNELS.reveal, path),
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('fairfeeder', bridge);
